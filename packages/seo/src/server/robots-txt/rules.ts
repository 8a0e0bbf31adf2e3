import { encodePath, type RobotsRule } from "../../model/robots-txt.js";
import { list } from "../../model/values.js";

export interface Rules {
  /**
   * Paths that crawlers may fetch although `disallow` covers them. The longest matching rule wins.
   */
  allow?: string | readonly string[];
  /**
   * Paths that crawlers must not fetch. They start at the host's root, so they include any
   * basename. `*` matches anything, and `$` matches the end.
   */
  disallow?: string | readonly string[];
  /**
   * Further lines, each `Name: value` or a comment. `User-agent`, `Allow`, `Disallow` and `Sitemap`
   * are refused, since they have options of their own.
   * @example lines: ["Content-Signal: search=yes, ai-train=no"]
   */
  lines?: string | readonly string[];
}

export function rulesOf({ allow, disallow }: Rules): RobotsRule[] {
  return [
    ...list(allow).map((path) => ({ allow: true, path: encodePath(path) })),
    ...list(disallow).map((path) => ({ allow: false, path: encodePath(path) })),
  ];
}

/** These hold for the whole file, wherever they stand. Any other line belongs to its group. */
export function isForWholeFile(line: string): boolean {
  return /^(#|(clean-param|host|license|schemamap)\s*:)/i.test(line);
}
