import { fragmentOf } from "../document/page-facts.js";
import {
  failure,
  followRedirects,
  type Referrers,
  type SiteFault,
  type SiteRule,
} from "./site-facts.js";

/** Link preview crawlers give up after this many redirects. */
const MAX_HOPS = 5;

/** A fault that many pages may have, reported once. */
function once(
  target: string,
  { url, line, element, pages }: Referrers,
  what: string,
  advice: string,
): SiteFault {
  const message = `${what}, on ${pages === 1 ? "1 page" : `${pages} pages`}. ${advice}`;
  return { url, line, element, pages, subject: target, message };
}

function brokenFiles(
  files: Map<string, Referrers & { problem: string }>,
  noun: string,
  advice: string,
): SiteFault[] {
  return Array.from(files, ([source, file]) =>
    once(source, file, `The ${noun} ${source} ${file.problem}`, advice),
  );
}

export const LINK_RULES: SiteRule[] = [
  {
    id: "link-broken",
    severity: "error",
    *check(site) {
      for (const [target, referrers] of site.links) {
        const { url } = followRedirects(site, target);
        const problem = url ? failure(site.visits.get(url)) : "redirects without end";
        if (problem)
          yield once(
            target,
            referrers,
            `The link to ${target} ${problem}`,
            "Fix the link, or redirect that URL.",
          );
      }
    },
  },
  {
    id: "link-redirects",
    severity: "warning",
    *check(site) {
      for (const [target, referrers] of site.links) {
        const { url, hops } = followRedirects(site, target);
        if (url && hops && hops < 3 && !failure(site.visits.get(url)))
          yield once(
            target,
            referrers,
            `The link to ${target} redirects to ${url}`,
            "Link to the final URL.",
          );
      }
    },
  },
  {
    id: "redirect-chain",
    severity: "error",
    *check(site) {
      const later = new Set([...site.visits.values()].map(({ redirect }) => redirect));
      for (const [from, { redirect }] of site.visits) {
        if (!redirect || (later.has(from) && !site.links.has(from))) continue;
        const { url, hops } = followRedirects(site, from);
        if (url && hops >= 3) {
          yield {
            url: from,
            element: "Location header",
            severity: hops > MAX_HOPS ? "error" : "warning",
            message: `It takes ${hops} redirects to reach ${url}, and link previews give up after ${MAX_HOPS}. Redirect straight to that URL.`,
          };
        }
      }
    },
  },
  {
    id: "fragment-broken",
    severity: "warning",
    *check(site) {
      for (const [target, referrers] of site.fragments) {
        const { url = "" } = followRedirects(site, target.slice(0, target.indexOf("#")));
        const ids = site.visits.get(url)?.page?.ids;
        if (ids && !fragmentOf(target).some((name) => ids.includes(`\n${name}\n`)))
          yield once(
            target,
            referrers,
            `The link to ${target} points to an id that its target page does not have`,
            "Add the id, or fix the link.",
          );
      }
    },
  },
  {
    id: "image-broken",
    severity: "warning",
    check: ({ brokenImages }) => brokenFiles(brokenImages, "image", "Fix its src."),
  },
  {
    id: "asset-broken",
    severity: "warning",
    check: ({ brokenAssets }) =>
      brokenFiles(brokenAssets, "stylesheet or script", "Deploy the file, or fix its URL."),
  },
];
