import { quote } from "../quote.js";
import { nameOf, parseAddress, plainPath, withQueryOf, type Address } from "./address.js";
import {
  fillIn,
  isPattern,
  matchPattern,
  parsePattern,
  unknownNames,
  type Pattern,
} from "./pattern.js";
import type { RedirectMap } from "./types.js";

/** `null` is a page that is gone. */
export type Target = Address | null;

/** A map of redirects, parsed. */
export interface Table {
  /** By `exactKey`. */
  exact: Map<string, Target>;
  /** For each path whose entries have a query: the sets of names in those queries. */
  queryNames: Map<string, string[][]>;
  patterns: Array<{ pattern: Pattern; target: Target }>;
  /** Each entry's old address, with a pattern's placeholders as they are written. */
  sources: Address[];
}

/** @param report Hears of each entry that is ignored. */
export function parseTable(map: RedirectMap, report: (problem: string) => void): Table {
  const table: Table = { exact: new Map(), queryNames: new Map(), patterns: [], sources: [] };
  for (const [from, to] of Object.entries(map)) {
    const fault = addEntry(table, from, to);
    if (fault) report(`ignored ${quote(from)}: ${fault}`);
  }
  return table;
}

/** Adds an entry to the table, or returns the reason why it is invalid. */
function addEntry(table: Table, from: string, to: unknown): string | undefined {
  const source = parseAddress(from);
  if (!source || source.origin) return 'an old path must start with "/"';
  if (source.hash) return "a browser does not send the part after #";
  const target = to === null ? to : typeof to === "string" ? parseTarget(to) : undefined;
  if (target === undefined)
    return `${typeof to === "string" ? quote(to) : "its target"} is not a path, an http(s) URL or null`;

  const path = plainPath(source.path);
  const pattern = isPattern(path) ? parsePattern(path) : undefined;
  if (isPattern(path) && !pattern)
    return "write :name at the start of a segment, and /* at the end";
  if (pattern && source.query.length) return "a path with :name or * cannot have a query";
  const [unknown] = target ? unknownNames(target, pattern) : [];
  if (unknown) return `its target has ${unknown}, which the old path lacks`;

  if (pattern) table.patterns.push({ pattern, target });
  else {
    const names = source.query.map(nameOf).sort();
    const key = exactKey(path, names, source.query);
    if (table.exact.has(key)) return "an earlier entry has the same path in another spelling";
    table.exact.set(key, target);
    if (names.length) addQueryNames(table, path, names);
  }
  table.sources.push(source);
}

/** `//cdn.example/a` may mean a host or a path, so it is refused. */
function parseTarget(href: string): Address | undefined {
  return href.startsWith("//") ? undefined : parseAddress(href);
}

function addQueryNames({ queryNames }: Table, path: string, names: string[]): void {
  const known = queryNames.get(path) ?? [];
  if (known.some((other) => other.join("&") === names.join("&"))) return;
  // The entry that names the most parameters is tried first.
  queryNames.set(
    path,
    [...known, names].sort((first, second) => second.length - first.length),
  );
}

function exactKey(path: string, names: string[], query: string[]): string {
  if (names.length === 0) return path;
  const params = new URLSearchParams(query.join("&"));
  return `${path}?${JSON.stringify(names.map((name) => [name, params.get(name)]))}`;
}

/** One move. Exact entries come before patterns, and patterns in the order in which they were written. */
export function lookUp(table: Table, path: string, query: string[]): Target | undefined {
  for (const names of [...(table.queryNames.get(path) ?? []), []]) {
    const target = table.exact.get(exactKey(path, names, query));
    if (target === undefined) continue;
    const rest = query.filter((pair) => !names.includes(nameOf(pair)));
    return target && withQueryOf(target, rest);
  }
  const parts = path.split("/");
  for (const { pattern, target } of table.patterns) {
    const captures = matchPattern(pattern, parts);
    if (captures) return target && withQueryOf(fillIn(target, captures), query);
  }
}
