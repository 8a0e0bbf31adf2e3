import {
  all,
  canonicalOf,
  comparable,
  first,
  isIndexable,
  type PageFacts,
} from "../document/page-facts.js";

/** What is kept of a page once its own rules have run. */
export interface PageSummary {
  title: string | undefined;
  canonical: string | undefined;
  indexable: boolean;
  alternates: string[];
}

/** What came of requesting one URL. */
export interface RequestScope {
  /** 0 when there was no answer. */
  status: number;
  /** Why there was none. */
  problem?: string;
  redirect?: string;
  /** robots.txt forbids the request. */
  blocked?: boolean;
  page?: PageSummary;
}

/** A crawl. A URL that is not in `visits` was not requested, and no rule judges it. */
export interface SiteFacts {
  visits: Map<string, RequestScope>;
  /** For each URL, the first page that links to it. */
  referrers: Map<string, string>;
  /** For each listed URL, the sitemap that lists it. */
  listed: Map<string, string>;
  /** The sitemap was read to its end, so a page's absence means something. */
  sitemapComplete: boolean;
  sitemapFaults: Array<{ url: string; problem: string }>;
}

export function summarise(page: PageFacts): PageSummary {
  // A copy, since a slice of a string would keep the whole page's HTML in memory.
  return structuredClone({
    title: first(page, "title"),
    canonical: canonicalOf(page),
    indexable: isIndexable(page),
    alternates: all(page, "hreflang").flatMap(({ value }) => comparable(value, page.url) ?? []),
  });
}
