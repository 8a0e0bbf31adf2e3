import { report, reportNoOrigin } from "../../model/problems/report.js";
import { isOwnHost, moveToOrigin, normalizePath, type UrlPolicy } from "../../model/url-policy.js";
import { parseUrl } from "../../model/url.js";
import { valueOf, type Merged } from "../merge/merged.js";
import type { PageContext } from "../read/layer.js";

export interface PageUrls {
  canonical?: string;
  /** The page that tags and JSON-LD describe: the canonical, or with none, where the page is. */
  url?: string;
  /** The page that was requested, in its best spelling. It is `url`, unless that is another page. */
  self?: string;
}

export function resolvePageUrls(merged: Merged, context: PageContext, urls: UrlPolicy): PageUrls {
  const requested = context.path && urls.route(context.path + context.search);
  const location = resolveUrl(merged, context, urls, requested) ?? requested;
  const given = valueOf(merged, "link canonical") ?? merged.canonical;
  const exact = urls.absolute(given || undefined, location);
  const url = exact?.split("#")[0] ?? location;
  if (context.path && !url) reportNoOrigin();
  const here = requested ?? location ?? url;
  return {
    // A URL parser adds a slash to a bare origin.
    canonical: given === false ? undefined : exact === `${given}/` ? given : (exact ?? location),
    url,
    self: exact && urls.canonical(url) === here ? url : here,
  };
}

/** React Router's names for a page's data request. */
const DATA_SUFFIX = /(?:(\/)_(?:root)?)?\.data$/;

/**
 * The `url` field. It is often `request.url`, whose host is whatever the visitor or the proxy sent,
 * and which on a client navigation is the data request's.
 */
function resolveUrl(
  { url: given, sources }: Merged,
  { pathname, path, search }: PageContext,
  urls: UrlPolicy,
  requested?: string,
): string | undefined {
  if (!given) return;
  if (!requested && /^[?#]/.test(given)) return report("noPage", "url", given, sources.url?.id);
  // Most are a bare path, which none of the following applies to.
  if (pathname === path && /^(\/[\w-]+)+$/.test(given)) return urls.canonical(given);
  const url = parseUrl(urls.absolute(given, requested));
  if (!url) return;

  const isHere = (other: string): boolean =>
    !!pathname && normalizePath(other) === normalizePath(urls.base + pathname);
  const isOwn = !urls.origin || urls.isOwn(url.href) || isOwnHost(url, urls);
  const page = url.pathname.replace(DATA_SUFFIX, "$1");
  const isData = isHere(page) || (isOwn && (given[0] !== "/" || page.endsWith("/")));
  if (page !== url.pathname && isData && !isHere(url.pathname)) url.pathname = page;

  const isRequest = isHere(url.pathname);
  if (!isOwn && !isRequest) return url.href;
  if (!isOwn) report("moved", "url", url.host, sources.url?.id);
  const result = !urls.origin
    ? urls.canonical(url.href)
    : isRequest
      ? urls.route(path + url.search)
      : moveToOrigin(url, urls);
  // The request's own parameters are not the author's. With no router, an absolute URL is taken for it.
  const isAbsolute = !/^[/?]/.test(given);
  const isCopy = pathname ? isRequest && (isAbsolute || !sources.url?.hasFixedUrl) : isAbsolute;
  if (url.search)
    report("cut", "url", [given, result, isCopy ? (search ?? given) : ""], sources.url?.id);
  return result;
}
