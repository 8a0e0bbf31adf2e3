import type { Fields } from "../../model/values.js";
import type { EntryContext, SitemapEntry } from "./entry-types.js";
import { BATCH, type Reader } from "./source-types.js";

/** The source name of the manifest's pages. */
export const STATIC = "_routes";

/** The static pages, to which a source's row for the same URL adds its fields. */
export interface PageList {
  reader: Reader;
  /** Whether a row is for one of the pages, which then has its fields. */
  merge(loc: string, row: Fields): boolean;
  /** The same, once the pages have been written. It reports fields that come too late. */
  skip(loc: string, row: Fields): boolean;
}

export function listPages(pages: SitemapEntry[], { report }: EntryContext): PageList {
  const byUrl = new Map(pages.map((page): [string, Fields] => [page.url, { ...page }]));
  const merged = new Set<string>();
  const givenIn = (row: Fields): Array<[string, unknown]> =>
    Object.entries(row).filter(([name, value]) => name !== "url" && value !== undefined);

  return {
    reader: {
      name: STATIC,
      hasAllVersions: true,
      async *read(start, end) {
        const rows = [...byUrl.values()].slice(start, end);
        for (let at = 0; at < rows.length; at += BATCH) yield rows.slice(at, at + BATCH);
      },
    },
    merge(loc, row) {
      const page = byUrl.get(loc);
      if (!page) return false;
      byUrl.set(loc, { ...page, ...Object.fromEntries(givenIn(row)) });
      merged.add(loc);
      return true;
    },
    skip(loc, row) {
      if (!byUrl.has(loc)) return false;
      if (!merged.has(loc) && givenIn(row).length > 0)
        report(
          `left out a source's fields for ${loc}, because that static page's entry had already been written. Put its row among the source's first 1,000`,
        );
      return true;
    },
  };
}
