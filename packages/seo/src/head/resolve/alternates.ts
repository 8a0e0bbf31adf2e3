import { report } from "../../model/problems/report.js";
import type { UrlPolicy } from "../../model/url-policy.js";
import { trimSlash } from "../../model/url.js";
import type { Alternate, Alternates } from "../read/layer.js";
import type { PageSummary } from "./page.js";

/**
 * The hreflang set, with the page itself and `x-default`.
 * @param self The page's URL.
 */
export function resolveAlternates(
  alternates: Alternates | undefined,
  urls: UrlPolicy,
  self?: string,
  locale?: string,
): PageSummary["alternates"] {
  if (!alternates) return [];
  const links = new Map<string, string>();
  const plainSelf = urls.canonical(self);
  let fallback: string | undefined;

  const all = Array.isArray(alternates)
    ? alternates.map((link) => ({ ...link, url: canonicalOf(link.url, urls, self) }))
    : expand(alternates, urls, self);
  for (const { language, url: plain, default: isDefault } of all) {
    const url = plain === plainSelf ? self : plain;
    if (!url || !plain) continue;
    if (isDefault || language === "x-default") fallback = url;
    if (!language || language === "x-default") continue;
    if (links.has(language)) report("repeated", "alternates", language);
    links.set(language, url);
  }

  if (self && links.size > 0 && ![...links.values()].includes(self)) {
    // A fixed list of alternates is for a listing's first page, and would be wrong on its later
    // pages.
    if (/[?&]page=/.test(self)) return [];
    if (locale && !links.has(locale)) links.set(locale, self);
    else if (self.includes("?")) return [];
  }
  if (fallback) links.set("x-default", fallback);
  return [...links].map(([language, url]) => ({ language, url }));
}

function canonicalOf(
  given: string | undefined,
  urls: UrlPolicy,
  self?: string,
): string | undefined {
  const url = urls.canonical(given, self);
  if (given?.includes("?")) report("cut", "alternates", [given, url]);
  return url;
}

/** The alternates of one page, from the declared `locales` and their `url` function. */
function expand(
  declared: (pathname: string) => Alternate[],
  urls: UrlPolicy,
  self?: string,
): Alternate[] {
  // A page whose canonical is on another site has no languages here.
  if (!self || !urls.isOwn(self)) return [];
  const { pathname, searchParams } = new URL(self);
  const versions = declared(pathname.slice(urls.base.length) || "/");
  // The function gets a path without the basename. Its answer for this page shows whether it adds one.
  const addsBase = versions.some(
    ({ url }) => url !== undefined && trimSlash(url.replace(/\?.*/, "")) === trimSlash(pathname),
  );
  const base = addsBase ? "" : urls.base;
  const links = versions.map((link) => ({
    ...link,
    url: canonicalOf(link.url?.replace(/^\/(?!\/)/, `${base}/`), urls, self),
  }));
  return withPageQuery(links, searchParams);
}

/** Each version gets the page's query, apart from the parameters that choose a language. */
function withPageQuery(links: Alternate[], query: URLSearchParams): Alternate[] {
  const languageParams = links.flatMap(({ url = "" }) => [
    ...new URLSearchParams(url.split("?")[1]).keys(),
  ]);
  const pairs = [...query].filter(([name]) => !languageParams.includes(name));
  if (pairs.length === 0) return links;
  return links.map((link) => {
    if (!link.url) return link;
    const url = new URL(link.url);
    for (const [name, value] of pairs) url.searchParams.append(name, value);
    url.searchParams.sort();
    return { ...link, url: url.href };
  });
}
