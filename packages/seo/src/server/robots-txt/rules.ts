import { list } from "../../model/values.js";

/** Paths from the host's root, so with any basename. `*` matches anything and `$` the end. */
export interface Rules {
  /** Exceptions to `disallow`. The longest match wins. */
  allow?: string | readonly string[];
  /** Paths that must not be fetched. */
  disallow?: string | readonly string[];
}

export interface Rule {
  allow: boolean;
  path: string;
}

export function rulesOf({ allow, disallow }: Rules): Rule[] {
  return [
    ...list(allow).map((path) => ({ allow: true, path: encode(path) })),
    ...list(disallow).map((path) => ({ allow: false, path: encode(path) })),
  ];
}

/** Crawlers compare percent-encoded text, and `#` would start a comment. */
function encode(path: string): string {
  return path.replace(/[^!"$-~]+/g, (run) =>
    Array.from(new TextEncoder().encode(run), (byte) => `%${byte.toString(16).toUpperCase()}`).join(
      "",
    ),
  );
}

/** RFC 9309: the longest match wins, and Allow wins a tie. */
export function isAllowed(rules: readonly Rule[], target: string): boolean {
  const matching = rules.filter(({ path }) => {
    const pattern = path.replace(/[.+?^(){}|[\]\\]|\$(?!$)/g, "\\$&").replace(/\*+/g, ".*");
    return new RegExp(`^${pattern}`).test(target);
  });
  matching.sort((a, b) => b.path.length - a.path.length || Number(b.allow) - Number(a.allow));
  return matching[0]?.allow ?? true;
}
