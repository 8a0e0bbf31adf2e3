import { isOwnHost, moveToOrigin, type UrlPolicy } from "../model/url-policy.js";
import { lacksScheme, parseUrl } from "../model/url.js";

/**
 * The canonical URL of a page that a source names. A source may build its URLs from `request.url`,
 * whose host is whatever the proxy sent.
 */
export function locationOf(href: string | undefined, site: UrlPolicy): string | undefined {
  if (!href || lacksScheme(href)) return;
  const canonical = site.canonical(href);
  const other = canonical && !site.isOwn(canonical) && parseUrl(canonical);
  return other && isOwnHost(other, site) ? moveToOrigin(other, site) : canonical;
}
