/** One link of a Link header (RFC 8288). */
export interface HeaderLink {
  href: string;
  /** In lower case. */
  rel: string[];
  hreflang: string[];
}

/**
 * Parses a Link header. It cannot be split at commas, since those may occur inside `<>` and quotes.
 */
export function readLinkHeader(header: string | null | undefined): HeaderLink[] {
  return [...(header ?? "").matchAll(/<([^<>]*)>((?:"[^"]*"|[^,<"])*)/g)].map(
    ([, href = "", rest = ""]) => {
      const params = [...rest.matchAll(/;\s*([\w*-]+)\s*=\s*(?:"([^"]*)"|([^\s;]*))/g)];
      const values = (wanted: string): string[] =>
        params.flatMap(([, name, quoted, token]) =>
          name?.toLowerCase() === wanted ? (quoted ?? token ?? "") : [],
        );
      return {
        href,
        rel: values("rel").join(" ").toLowerCase().split(/\s+/),
        hreflang: values("hreflang"),
      };
    },
  );
}
