import { report } from "../../model/problems/report.js";
import { isOwnHost, moveToOrigin, normalizePath, type UrlPolicy } from "../../model/url-policy.js";
import { parseUrl, withoutDataSuffix } from "../../model/url.js";
import type { Merged } from "../merge/merged.js";
import type { PageContext } from "../read/layer.js";

const BARE_PATH = /^(\/[\w-]+)+$/;

/**
 * The `url` field. It is often `request.url`, whose host is whatever the visitor or the proxy sent,
 * and which on a client navigation is the data request's.
 * @param requested The canonical form of the router's location.
 */
export function resolveUrlField(
  { url: given, sources }: Merged,
  context: PageContext,
  urls: UrlPolicy,
  requested?: string,
): string | undefined {
  if (!given) return;
  const { pathname, path, search } = context;
  const route = sources.url;
  if (!requested && /^[?#]/.test(given)) return report("noPage", "url", given, route?.id);
  // Most are a bare path, which none of the following applies to.
  if (pathname === path && BARE_PATH.test(given)) return urls.canonical(given);
  const url = parseUrl(urls.absolute(given, requested));
  if (!url) return;

  const isOwn = !urls.origin || urls.isOwn(url.href) || isOwnHost(url, urls);
  if (isDataRequest(url.pathname, given, isOwn, context, urls))
    url.pathname = withoutDataSuffix(url.pathname);
  const isRequest = isRequestedPath(url.pathname, context, urls);
  if (!isOwn && !isRequest) return url.href;
  if (!isOwn) report("moved", "url", url.host, route?.id);

  const result = onOrigin(url, isRequest ? path : undefined, urls);
  if (url.search) {
    // Do not warn about dropped parameters that came from the request and not from the author. With
    // no router, an absolute URL is assumed to be the request's.
    const isAbsolute = !/^[/?]/.test(given);
    const isCopy = pathname ? isRequest && (isAbsolute || !route?.hasFixedUrl) : isAbsolute;
    report("cut", "url", [given, result, isCopy ? (search ?? given) : ""], route?.id);
  }
  return result;
}

function isRequestedPath(other: string, { pathname }: PageContext, urls: UrlPolicy): boolean {
  if (!pathname) return false;
  return normalizePath(other) === normalizePath(urls.base + pathname);
}

/**
 * Whether a URL is the router's `.data` request for a page. The suffix alone does not prove it,
 * since a real path may end in `.data` too.
 */
function isDataRequest(
  pathname: string,
  given: string,
  isOwn: boolean,
  context: PageContext,
  urls: UrlPolicy,
): boolean {
  const page = withoutDataSuffix(pathname);
  if (page === pathname || isRequestedPath(pathname, context, urls)) return false;
  if (isRequestedPath(page, context, urls)) return true;
  return isOwn && (!given.startsWith("/") || page.endsWith("/"));
}

/** @param routePath The router's spelling of the path, if `url` is the requested page's. */
function onOrigin(url: URL, routePath: string | undefined, urls: UrlPolicy): string | undefined {
  if (!urls.origin) return urls.canonical(url.href);
  return routePath === undefined ? moveToOrigin(url, urls) : urls.route(routePath + url.search);
}
