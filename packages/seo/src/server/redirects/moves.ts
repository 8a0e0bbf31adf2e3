import { originVariable } from "../../model/deployment.js";
import { warn } from "../../model/log.js";
import { createUrlPolicy, type UrlPolicy } from "../../model/url-policy.js";
import { fields, list } from "../../model/values.js";
import { quote } from "../quote.js";
import { below, plainPath, writePath, type Address } from "./address.js";
import { languagePrefixes } from "./languages.js";
import type { CanonicalRedirectOptions } from "./options.js";
import { lookUp, parseTable, type Table, type Target } from "./table.js";
import { mapOf, type RedirectMap } from "./types.js";

/** A longer chain is taken for a loop: `"/a/*": "/a/b/*"` never comes back to a path, and never ends. */
const MAX_MOVES = 100;

const MAX_WARNINGS = 20;

/** What following a chain needs to know of the site. */
export interface Place extends Pick<UrlPolicy, "origin" | "base"> {
  /** The site's setting, which gives the languages' prefixes. */
  alternates?: unknown;
}

/** Where the moves from an address end. `undefined` if it has not moved, or is in a loop. */
export function finalTarget(map: RedirectMap, start: Address, place: Place): Target | undefined {
  const end = follow(tableOf(map, place), start, place);
  if (!Array.isArray(end)) return end;
  // The warning names no path, because a visitor could then fill the log with different ones.
  warn("Redirects: a request ran into a loop, and was served with no redirect.");
}

/** Reports a map's faults as the server starts, from what is known with no request. */
export function checkMap(options: CanonicalRedirectOptions): void {
  const map = mapOf(options.redirects);
  if (!map) return;
  const [given = originVariable()] = list<unknown>(options.origin).filter(isText);
  const basename = isText(options.basename) ? options.basename : undefined;
  const { origin, base } = createUrlPolicy({ origin: given }, basename);
  tableOf(map, { origin, base, alternates: fields(options).alternates });
}

function isText(value: unknown): value is string {
  return typeof value === "string" && value !== "";
}

const tables = new WeakMap<RedirectMap, Table>();

/** Parses a map the first time that it is seen, and reports its bad entries and its loops. */
function tableOf(map: RedirectMap, place: Place): Table {
  const known = tables.get(map);
  if (known) return known;
  const problems: string[] = [];
  const table = parseTable(map, (problem) => problems.push(problem));
  tables.set(map, table);

  const reported = new Set<string>();
  for (const source of table.sources) {
    const paths = reported.has(writePath(source)) ? undefined : follow(table, source, place);
    if (!Array.isArray(paths)) continue;
    for (const path of paths) reported.add(path);
    const shown = paths.slice(0, 5).map(quote).join(" → ") + (paths.length > 5 ? " → …" : "");
    problems.push(`${shown} is a loop, so these paths are served with no redirect`);
  }
  for (const problem of problems.slice(0, MAX_WARNINGS)) warn(`Redirects: ${problem}.`);
  if (problems.length > MAX_WARNINGS)
    warn(`Redirects: ${problems.length - MAX_WARNINGS} more entries have faults.`);
  return table;
}

/** For a loop, it gives the paths on the way. */
function follow(table: Table, start: Address, place: Place): Target | undefined | string[] {
  const prefixes = languagePrefixes(place.alternates, place.base);
  const visited = [writePath(start)];
  let here = start;
  while (!here.origin) {
    const target = moveOnce(table, here, prefixes);
    if (target === null) return null;
    if (!target) break;
    here = onSite({ ...target, hash: target.hash || here.hash }, place);
    const isBack = !here.origin && visited.includes(writePath(here));
    visited.push(writePath(here));
    if (isBack || visited.length > MAX_MOVES + 1) return visited;
  }
  return here === start ? undefined : here;
}

/** An entry with no language prefix holds under each one, unless the prefixed path has an entry of its own. */
function moveOnce(table: Table, here: Address, prefixes: string[]): Target | undefined {
  const prefixOf = (path: string): string | undefined =>
    prefixes.find((prefix) => below(prefix, path) !== undefined);
  const path = plainPath(here.path);
  const own = lookUp(table, path, here.query);
  const prefix = prefixOf(path);
  if (own !== undefined || !prefix) return own;

  const target = lookUp(table, path.slice(prefix.length), here.query);
  if (!target || target.origin) return target;
  // An entry whose target names a language, such as `"/old": "/en/new"`, does not apply to
  // `/fr/old`.
  const named = prefixOf(target.path);
  if (!named) return { ...target, path: prefix + target.path };
  const isMove = named === prefix && plainPath(target.path) !== path;
  return isMove ? target : undefined;
}

/** A URL on the site's own origin is a path like any other. */
export function onSite(target: Address, { origin, base }: Place): Address {
  const path = origin && target.origin === origin ? below(base, target.path) : undefined;
  return path === undefined ? target : { ...target, origin: undefined, path };
}
