export {
  createRobotsTxt,
  type RobotsGroup,
  type RobotsTxtOptions,
} from "./server/robots-txt/create-robots-txt.js";
export { setSeoHeaders, type SeoHeadersOptions } from "./server/headers.js";
export { createSeoMiddleware, type SeoMiddlewareOptions } from "./server/middleware.js";
export type { Loader } from "./server/options.js";
export { getCanonicalRedirect } from "./server/redirects/get-canonical-redirect.js";
export type { CanonicalRedirectOptions } from "./server/redirects/options.js";
export type { RedirectLookup, RedirectMap } from "./server/redirects/types.js";
export { createSitemap } from "./server/sitemap/create-sitemap.js";
export type { SitemapEntry } from "./server/sitemap/entry-types.js";
export type { SitemapOptions } from "./server/sitemap/options.js";
export type { SitemapSource } from "./server/sitemap/source-types.js";
