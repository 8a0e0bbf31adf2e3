import { quote, type Finding, type Rule } from "./rule.js";
import type { PageSummary, SiteFacts, RequestScope } from "./site-facts.js";

/** Gives each faulty page's URL with a message. */
type SiteRule = Rule<SiteFacts, Iterable<[string, string]>>;

const MAX_REDIRECTS = 10;

function* pages({ visits }: SiteFacts): Generator<[string, PageSummary]> {
  for (const [url, { page }] of visits) if (page) yield [url, page];
}

/** The pages that search engines would list under their own URL. */
function listable(site: SiteFacts): Array<[string, PageSummary]> {
  return [...pages(site)].filter(
    ([url, { indexable, canonical }]) =>
      indexable && (!canonical || canonical === url || !/^https?:/.test(url)),
  );
}

function failure(visit: RequestScope | undefined): string | undefined {
  // A login or a rate limit says nothing about the URL.
  if (!visit || visit.blocked || [401, 403, 429].includes(visit.status)) return;
  return visit.problem ?? (visit.status >= 400 ? `answers ${visit.status}` : undefined);
}

function finalFailure({ visits }: SiteFacts, url: string): string | undefined {
  let visit = visits.get(url);
  for (let hops = 0; visit?.redirect; hops++) {
    if (hops === MAX_REDIRECTS) return "redirects without end";
    visit = visits.get(visit.redirect);
  }
  return failure(visit);
}

export const SITE_RULES: SiteRule[] = [
  {
    id: "title-duplicate",
    severity: "warning",
    *check(site) {
      const firsts = new Map<string, [string, string]>();
      for (const [url, { title, canonical = url, alternates }] of listable(site).sort(([a], [b]) =>
        a < b ? -1 : 1,
      )) {
        if (!title) continue;
        // The pages of one listing, and the languages of one page, may share a title.
        const listing = canonical.replace(/[?&]page=\d+|\/page\/\d+\/?$/, "").replace(/\/$/, "");
        const [other, otherListing] = firsts.get(title) ?? [url, listing];
        firsts.set(title, [other, otherListing]);
        if (otherListing !== listing && !alternates.includes(other))
          yield [
            url,
            `The title ${quote(title)} is also that of ${other}. Give each page its own.`,
          ];
      }
    },
  },
  {
    id: "link-broken",
    severity: "error",
    *check(site) {
      for (const [target, url] of site.referrers) {
        const problem = finalFailure(site, target);
        if (problem)
          yield [url, `The link to ${target} ${problem}. Fix the link, or redirect that address.`];
      }
    },
  },
  {
    id: "canonical-redirects",
    severity: "error",
    *check(site) {
      for (const [url, { canonical = "" }] of pages(site)) {
        const redirect = site.visits.get(canonical)?.redirect;
        if (redirect)
          yield [
            url,
            `The canonical ${canonical} redirects to ${redirect}. Name the final address.`,
          ];
      }
    },
  },
  {
    id: "canonical-broken",
    severity: "error",
    *check(site) {
      for (const [url, { canonical = url, indexable }] of pages(site)) {
        const target = site.visits.get(canonical);
        const problem =
          failure(target) ?? (indexable && target?.page?.indexable === false && "is noindex");
        if (problem)
          yield [url, `The canonical ${canonical} ${problem}. Name a page that can be indexed.`];
      }
    },
  },
  {
    id: "hreflang-no-return",
    severity: "error",
    *check(site) {
      for (const [url, { alternates }] of listable(site)) {
        for (const other of new Set(alternates)) {
          const visit = site.visits.get(other);
          if (other === url || !visit) continue;
          const problem =
            failure(visit) ??
            (visit.redirect
              ? "redirects"
              : visit.page && !visit.page.alternates.includes(url) && "does not link back");
          if (problem)
            yield [
              url,
              `The hreflang target ${other} ${problem}, so Google ignores the pair. List every version, by its final address, on each.`,
            ];
        }
      }
    },
  },
  {
    id: "sitemap-invalid",
    severity: "error",
    check: ({ sitemapFaults }) =>
      sitemapFaults.map(({ url, problem }) => [
        url,
        `The sitemap ${problem}. Serve well-formed XML with absolute addresses, within the protocol's limits.`,
      ]),
  },
  {
    id: "sitemap-bad-page",
    severity: "error",
    *check({ listed, visits }) {
      for (const [url, sitemap] of listed) {
        const visit = visits.get(url);
        const { indexable = true, canonical = url } = visit?.page ?? {};
        const problem =
          failure(visit) ||
          (visit?.blocked && "is blocked by robots.txt") ||
          (visit?.redirect && `redirects to ${visit.redirect}`) ||
          (!indexable && "is noindex") ||
          (canonical !== url && `has the canonical ${canonical}`);
        if (problem)
          yield [
            url,
            `${sitemap} lists this page, which ${problem}. List only indexable, canonical addresses.`,
          ];
      }
    },
  },
  {
    id: "sitemap-missing-page",
    severity: "warning",
    *check(site) {
      for (const [url] of site.sitemapComplete ? listable(site) : []) {
        if (!site.listed.has(url))
          yield [
            url,
            "The page can be indexed, but the sitemap leaves it out. Add it, or mark it noindex.",
          ];
      }
    },
  },
];

/** Runs the rules that need many pages. */
export function checkSite(site: SiteFacts): Finding[] {
  return SITE_RULES.flatMap(({ id, severity, check }) =>
    Array.from(check(site), ([url, message]) => ({ rule: id, severity, url, message })),
  );
}
