import { parseAddress, PRIVATE_HOST, trimSlash, type Site } from "./url-policy.js";

/**
 * `url` is often `request.url`, whose host is whatever the visitor or the proxy sent. Such an
 * address moves to the configured origin; one that names another page of another site stays.
 */
export function ownUrl(value: unknown, site: Site, current?: string): string | undefined {
  const address = site.canonical(value);
  const url = address && site.origin && !site.isOwn(address) && parseAddress(address);
  if (!url) return address;
  const own = new URL(current ?? (site.origin as string));
  const isRequest =
    url.hostname === own.hostname ||
    PRIVATE_HOST.test(url.hostname) ||
    (current && trimSlash(url.pathname) === trimSlash(own.pathname));
  return isRequest ? site.canonical(url.pathname.replace(/^\/+/, "/") + url.search) : address;
}
