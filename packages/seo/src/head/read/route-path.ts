import type { RouteMatch } from "../../model/config/handle.js";
import { trimSlash } from "../../model/url.js";

/**
 * The requested path, with each fixed segment spelled as its route spells it. Routers match
 * `/ABOUT` to `about`, and the page should have one URL.
 * @param patterns The matched routes' `path`s, from the root.
 */
export function spellPath(
  pathname: string,
  patterns: ReadonlyArray<string | undefined>,
  leaf: RouteMatch,
): string {
  const segments = pathname.split("/");
  const decoded = leaf.pathname.split("/");
  let at = 1;
  for (const pattern of patterns) {
    if (pattern?.startsWith("/")) at = 1;
    for (const part of pattern?.match(/[^/]+/g) ?? []) {
      const name = part.replace(/\?$/, "");
      const isFixed = name[0] !== ":" && name.toLowerCase() === decoded[at]?.toLowerCase();
      if (isFixed && name !== decoded[at]) segments[at] = name;
      // An optional part has a segment only if it matched.
      if (isFixed || name === part || (name[0] === ":" && leaf.params[name.slice(1)])) at++;
    }
  }
  return segments.join("/");
}

/** A route's own part of the page's path. A match's `pathname` is decoded, so only its length is used. */
export function routePath(path: string, matched: string): string {
  return path.split("/", trimSlash(matched).split("/").length).join("/") || "/";
}
