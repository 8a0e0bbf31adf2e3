import { parseUrl, PRIVATE_HOST, trimSlash } from "../../model/url.js";
import type { AuditOptions } from "./result.js";

/**
 * Matches staging hosts: names with a label such as `staging`, and the per-deployment domains of
 * hosting platforms.
 */
const STAGING_HOST =
  /(^|[.-])(staging|stage|stg|preview|preprod|dev|test|qa|uat)[\d.-].*\.|\.(test|vercel\.app|netlify\.app|pages\.dev|workers\.dev|myshopify\.dev|fly\.dev|herokuapp\.com|onrender\.com|ngrok[\w-]*\.\w+)$/;

export function isTemporary({ hostname }: URL): boolean {
  return PRIVATE_HOST.test(hostname) || STAGING_HOST.test(hostname);
}

/**
 * Gives the test for `PageFacts.isWrongOrigin`, or nothing if the public origin is not known.
 * @param server The origin that is under test, if it is served.
 */
export function createOriginCheck(
  { site, allowOrigins }: AuditOptions,
  server?: string,
): ((href: string, page?: string) => boolean) | undefined {
  const origin = site ?? (server && !isTemporary(new URL(server)) ? server : undefined);
  if (!origin) return;
  return (href, page) => {
    const url = parseUrl(href);
    if (!url || url.origin === origin || allowOrigins.includes(url.origin)) return false;
    const own = site ? parseUrl(page) : undefined;
    return (
      url.origin === server ||
      isTemporary(url) ||
      (!!own && trimSlash(own.pathname) === trimSlash(url.pathname))
    );
  };
}
