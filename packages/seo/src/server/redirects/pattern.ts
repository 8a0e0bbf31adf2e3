import type { Address } from "./address.js";

/** What a path has in place of each `:name`, and of `*`. */
export type Captures = Map<string, string>;

/** A segment that starts with `:name`, and perhaps ends in text such as `.html`. */
const NAMED = /^(:[a-z_]\w*)(.*)$/i;

/** In a target's path or query. A colon inside a word, as in `/wiki/Help:Contents`, is text. */
const PLACEHOLDER = /(?<![\w%]):[a-z_]\w*|\*/gi;

export interface Pattern {
  segments: Array<{ name?: string; text: string }>;
  /** It ends in `/*`. */
  hasRest: boolean;
}

export function isPattern(path: string): boolean {
  return /\/:[a-z_]|\*/i.test(path);
}

/** Nothing if `*` is anywhere but in a last segment of its own, or a segment has two names. */
export function parsePattern(path: string): Pattern | undefined {
  const hasRest = path.endsWith("/*");
  const segments = (hasRest ? path.slice(0, -2) : path).split("/").map((segment) => {
    const [, name, text = segment] = NAMED.exec(segment) ?? [];
    return { name, text };
  });
  return segments.some(({ text }) => text.match(PLACEHOLDER)) ? undefined : { segments, hasRest };
}

/** @param parts A plain path, split at its slashes. */
export function matchPattern(
  { segments, hasRest }: Pattern,
  parts: string[],
): Captures | undefined {
  if (hasRest ? parts.length < segments.length : parts.length !== segments.length) return;
  const fits = segments.every(({ name, text }, index) => {
    const part = parts[index] as string;
    return name ? part.length > text.length && part.endsWith(text) : part === text;
  });
  if (!fits) return;
  const captures: Captures = new Map();
  for (const [index, { name, text }] of segments.entries())
    if (name) captures.set(name, (parts[index] as string).slice(0, -text.length || undefined));
  if (hasRest) captures.set("*", parts.slice(segments.length).join("/"));
  return captures;
}

/** The placeholders in a target that its pattern does not have. */
export function unknownNames({ path, query }: Address, pattern?: Pattern): string[] {
  const known = [pattern?.hasRest && "*", ...(pattern?.segments.map(({ name }) => name) ?? [])];
  const used = (pattern ? [path, ...query].join("&") : path).match(PLACEHOLDER) ?? [];
  return used.filter((name) => !known.includes(name));
}

/** The origin is never filled in, so a request cannot choose the host. */
export function fillIn(target: Address, captures: Captures): Address {
  const valueOf = (name: string): string => captures.get(name) ?? name;
  const inQuery = (name: string): string => valueOf(name).replace(/[&=+]/g, encodeURIComponent);
  const path = captures.get("*") === "" ? target.path.replace(/(?<=.)\/\*$/, "") : target.path;
  return {
    ...target,
    path: path.replace(PLACEHOLDER, valueOf),
    query: target.query.map((pair) => pair.replace(PLACEHOLDER, inQuery)),
  };
}
