import type { Finding, Severity } from "./rule.js";
import {
  failure,
  listable,
  type CrawlFaults,
  type SiteFacts,
  type SiteRule,
} from "./site-facts.js";
import { SITE_INDEXING_RULES } from "./site-indexing.js";
import { LINK_RULES } from "./site-links.js";

const CRAWL_RULES: Record<keyof CrawlFaults, Severity> = {
  "page-unchecked": "error",
  "robots-txt-unreachable": "error",
  "robots-txt-too-large": "error",
  "origin-wrong": "error",
  "soft-404": "warning",
  "sitemap-invalid": "error",
  "sitemap-entry-invalid": "error",
  "feed-invalid": "warning",
  "product-feed-invalid": "error",
  "product-feed-mismatch": "error",
};

export const SITE_RULES: SiteRule[] = [
  ...SITE_INDEXING_RULES,
  ...LINK_RULES,
  ...Object.entries(CRAWL_RULES).map(([id, severity]): SiteRule => ({
    id,
    severity,
    check: ({ faults }) => faults[id as keyof CrawlFaults],
  })),
  {
    id: "sitemap-bad-page",
    severity: "error",
    *check({ listed, visits }) {
      for (const [url, { sitemap, line }] of listed) {
        const visit = visits.get(url);
        const { indexable = true, canonical = url } = visit?.page ?? {};
        const problem =
          failure(visit) ||
          (visit?.blocked && "is blocked by robots.txt") ||
          (visit?.redirect && `redirects to ${visit.redirect}`) ||
          (!indexable && "is noindex") ||
          (canonical !== url && `has the canonical ${canonical}`);
        if (problem) {
          const message = `${sitemap} lists this page, which ${problem}. List only indexable, canonical URLs.`;
          yield { url, element: `<loc> on line ${line} of the sitemap`, message };
        }
      }
    },
  },
  {
    id: "sitemap-missing-page",
    severity: "warning",
    *check(site) {
      for (const [url] of site.sitemapComplete ? listable(site) : []) {
        if (!site.listed.has(url) && !(site.isStartOutside && url === site.start))
          yield {
            url,
            message:
              "The page can be indexed, but the sitemap leaves it out. Add it to the sitemap, or mark it noindex.",
          };
      }
    },
  },
];

/** Runs the rules that need many pages. */
export function checkSite(site: SiteFacts): Finding[] {
  return SITE_RULES.flatMap(({ id, severity, check }) =>
    Array.from(check(site), (fault) => ({
      rule: id,
      ...fault,
      severity: fault.severity ?? severity,
    })),
  );
}
