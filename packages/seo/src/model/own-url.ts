import { parseUrl, PRIVATE_HOST, trimSlash, type UrlPolicy } from "./url-policy.js";

/**
 * `url` is often `request.url`, whose host is whatever the visitor or the proxy sent. Such an
 * URL moves to the configured origin; one that names another page of another site stays.
 */
export function ownUrl(value: unknown, site: UrlPolicy, current?: string): string | undefined {
  const href = site.canonical(value);
  const url = href && site.origin && !site.isOwn(href) && parseUrl(href);
  if (!url) return href;
  const own = new URL(current ?? (site.origin as string));
  const isRequest =
    url.hostname === own.hostname ||
    PRIVATE_HOST.test(url.hostname) ||
    (current && trimSlash(url.pathname) === trimSlash(own.pathname));
  return isRequest ? site.canonical(url.pathname.replace(/^\/+/, "/") + url.search) : href;
}
