import { quote, type Place } from "./rule.js";
import {
  failure,
  listable,
  pages,
  type PageSummary,
  type SiteFacts,
  type SiteFault,
  type SiteRule,
} from "./site-facts.js";

/** The most robots.txt lines that are reported for each kind of fault. */
const MAX_LINES = 20;

function canonicalPlace({ lines }: PageSummary): Place {
  return lines.canonical
    ? { line: lines.canonical, element: '<link rel="canonical">' }
    : { element: "Link header" };
}

/** A page's hreflang URLs, from its own tags and from the sitemap. Google treats the two alike. */
export function alternatesAt({ visits, listed }: SiteFacts, url: string): string[] {
  return [...(visits.get(url)?.page?.alternates ?? []), ...(listed.get(url)?.alternates ?? [])];
}

export const SITE_INDEXING_RULES: SiteRule[] = [
  {
    id: "site-noindex",
    severity: "error",
    *check(site) {
      const all = [...pages(site)];
      const start = all.find(([url]) => url === site.start);
      const others = all.filter(([url]) => url.split("?")[0] !== site.start);
      const fault = ([url, { lines }]: [string, PageSummary], which: string): SiteFault => ({
        url,
        line: lines.robots,
        element: lines.robots ? '<meta name="robots">' : "X-Robots-Tag header",
        message: `${which} is noindex. Remove the noindex, or pass --preview if this is a preview deployment.`,
      });
      const [other] = others.every(([, page]) => !page.indexable) ? others : [];
      if (start && !start[1].indexable) yield fault(start, other ? "Every page" : "The start page");
      else if (other && (!start || site.isStartOutside))
        yield fault(other, "Every page that was asked for");
      else if (start && others.length > 3 && listable(site).every(([url]) => url === site.start)) {
        const message =
          "Every other page is noindex, or has another page as its canonical. Check that this is intended.";
        yield { url: start[0], severity: "warning", message };
      }
    },
  },
  {
    id: "site-blocked",
    severity: "error",
    *check({ start = "", visits, robots }) {
      const all = [...visits.values()].filter(({ page, isReference }) => page && !isReference);
      if (
        robots &&
        (visits.get(start)?.blocked || (all[0] && all.every(({ blocked }) => blocked)))
      ) {
        yield {
          url: robots.url,
          element: "Disallow",
          message: `robots.txt blocks Googlebot from ${start || "every page"}. Remove the rule, or pass --preview if this is a preview deployment.`,
        };
      }
    },
  },
  {
    id: "robots-txt-invalid",
    severity: "warning",
    *check({ robots }) {
      if (!robots) return;
      const { url, forgiven, unread } = robots;
      for (const { number, text, meant } of forgiven.slice(0, MAX_LINES)) {
        const message = `Google reads ${quote(text)} as ${quote(meant)}, and other crawlers may not. Write it that way, or remove it.`;
        yield { url, line: number, subject: "spelling", message };
      }
      for (const { number, text, reason } of unread.slice(0, MAX_LINES)) {
        const message = `No crawler reads ${quote(text)}: ${reason}. Fix the line, or remove it.`;
        yield { url, line: number, message };
      }
    },
  },
  {
    id: "title-duplicate",
    severity: "warning",
    *check(site) {
      const firsts = new Map<string, [string, string]>();
      for (const [url, { title, canonical = url, lines }] of listable(site).sort(([a], [b]) =>
        a < b ? -1 : 1,
      )) {
        if (!title) continue;
        // The pages of one listing, and the languages of one page, may share a title.
        const listing = canonical.replace(/[?&]page=\d+|\/page\/\d+\/?$/, "").replace(/\/$/, "");
        const [other, otherListing] = firsts.get(title) ?? [url, listing];
        firsts.set(title, [other, otherListing]);
        if (otherListing !== listing && !alternatesAt(site, url).includes(other)) {
          const message = `The title ${quote(title)} is also used by ${other}. Give each page its own title.`;
          yield { url, line: lines.title, element: "<title>", message };
        }
      }
    },
  },
  {
    id: "canonical-redirects",
    severity: "error",
    *check(site) {
      for (const [url, page] of pages(site)) {
        const redirect = site.visits.get(page.canonical ?? "")?.redirect;
        if (redirect)
          yield {
            url,
            ...canonicalPlace(page),
            message: `The canonical ${page.canonical} redirects to ${redirect}. Name the final URL.`,
          };
      }
    },
  },
  {
    id: "canonical-broken",
    severity: "error",
    *check(site) {
      for (const [url, page] of pages(site)) {
        const { canonical = url, indexable } = page;
        const target = canonical === url ? undefined : site.visits.get(canonical);
        const counts = indexable && !site.visits.get(url)?.blocked;
        const problem =
          failure(target) ||
          (counts && target?.blocked && "is blocked by robots.txt") ||
          (counts && target?.page?.indexable === false && "is noindex");
        if (problem)
          yield {
            url,
            ...canonicalPlace(page),
            message: `The canonical ${canonical} ${problem}. Name a page that can be indexed.`,
          };
      }
    },
  },
  {
    id: "canonical-chain",
    severity: "error",
    *check(site) {
      const next = (url: string): string => site.visits.get(url)?.page?.canonical ?? url;
      for (const [url, page] of pages(site)) {
        const trail = [url];
        let last = next(url);
        for (; !trail.includes(last) && trail.length < 10; last = next(last)) trail.push(last);
        const loops = last !== trail.at(-1);
        if (loops || trail.length > 2) {
          yield {
            url,
            ...canonicalPlace(page),
            severity: loops ? "error" : "warning",
            message: `The canonical ${trail[1]} has a different canonical of its own, ${trail[2] ?? last}${loops ? ", and the chain never ends" : ""}. Name a page that is its own canonical.`,
          };
        }
      }
    },
  },
  {
    id: "hreflang-no-return",
    severity: "error",
    *check(site) {
      for (const [url, { lines }] of listable(site)) {
        for (const other of new Set(alternatesAt(site, url))) {
          const visit = site.visits.get(other);
          if (other === url || !visit) continue;
          const problem =
            failure(visit) ??
            (visit.redirect
              ? "redirects"
              : visit.page && !alternatesAt(site, other).includes(url) && "does not link back");
          if (problem) {
            yield {
              url,
              subject: other,
              line: lines.hreflang,
              element: "hreflang",
              message: `The hreflang target ${other} ${problem}, so Google ignores the pair. On each language version, list all versions by their final URLs.`,
            };
          }
        }
      }
    },
  },
];
