/**
 * Response headers, the sitemap, robots.txt and redirects. Import it only in server code.
 * @packageDocumentation
 */

// The API reference lists the exports in this order.
export { setSeoHeaders, type SeoHeadersOptions } from "./server/headers.js";

export { createSitemap } from "./server/sitemap/create-sitemap.js";
export type { SitemapOptions } from "./server/sitemap/options.js";
export type { SitemapSource } from "./server/sitemap/source-types.js";
export type { SitemapEntry } from "./server/sitemap/entry-types.js";

export {
  createRobotsTxt,
  type RobotsTxtOptions,
  type RobotsGroup,
} from "./server/robots-txt/create-robots-txt.js";

export { createSeoMiddleware, type SeoMiddlewareOptions } from "./server/middleware.js";
export { getCanonicalRedirect } from "./server/redirects/get-canonical-redirect.js";
export type { CanonicalRedirectOptions } from "./server/redirects/options.js";
export type { RedirectMap, RedirectLookup } from "./server/redirects/types.js";

export type { Loader } from "./server/options.js";
