import * as z from "zod/mini";
import { isObject, list } from "../../model/values.js";
import { cacheControlOption } from "../cache-headers.js";
import { flag, isFunction, siteShape, type SiteOptions } from "../options.js";
import { redirectsOption, type Redirects } from "../redirects/types.js";
import { isIterable, type AppContext } from "../source.js";
import { MAX_ROWS } from "./files.js";
import type { RouteManifest } from "./route-table.js";
import type { SitemapSource } from "./source-types.js";

/**
 * The module `virtual:react-router/server-build` or `virtual:remix/server-build`, or its `routes`
 * export.
 * @summaryOnly
 */
type Routes = RouteManifest | { routes: RouteManifest; basename?: string };

/**
 * The options of `createSitemap`. Spread the site into them. Without an `origin` or a `basename`,
 * the sitemap first tries the root route's origin and the server build's basename.
 */
export interface SitemapOptions<Context = AppContext> extends SiteOptions {
  /**
   * The server build, from which the sitemap finds the static pages, the root route's settings and
   * the basename.
   * @example routes: () => import("virtual:react-router/server-build")
   */
  routes?: Routes | (() => Routes | Promise<Routes>);
  /**
   * Requests each static page as an anonymous visitor, and lists it only if it answers 200, is
   * indexable and is its own canonical. The rows of `sources` are not requested.
   * @default false
   */
  verify?: boolean;
  /**
   * The function that makes the requests of `verify`, for a server that cannot reach its own public
   * URL. It also gets the loader's `context`.
   * @default the global `fetch`
   */
  fetch?: (request: Request, info: { context: Context }) => Response | Promise<Response>;
  /**
   * The pages that `routes` cannot list, such as products. Each source has a name of letters,
   * digits, `_` and `-`.
   */
  sources?: Record<string, SitemapSource<Context>>;
  /**
   * Paths to leave out, without the basename, or a function that returns `true` for such a path. It
   * applies to static pages and to sources. `*` matches anything, and `/account/*` also covers
   * `/account`.
   * @example exclude: ["/cart", "/account/*"]
   */
  exclude?: string | readonly string[] | ((path: string) => boolean);
  /**
   * The `redirects` that you give to `createSeoMiddleware`. A path in the map is not listed, and a
   * function is never called.
   */
  redirects?: Redirects | undefined;
  /** Ends the listed paths with a slash. @default the root route's setting, else `false` */
  trailingSlash?: boolean | null | undefined;
  /**
   * The query parameters that stay in the listed URLs.
   * @default the root route's setting, else `["page"]`
   */
  keepParams?: readonly string[] | null | undefined;
  /**
   * The most URLs in one file, from 1 to 50,000. Past it, the sitemap becomes an index of parts.
   * @default 50000
   */
  partSize?: number;
  /**
   * A `Cache-Control` header to send in place of Masthead's caching headers.
   * @default an hour, for clients and CDNs
   */
  cacheControl?: string;
  /**
   * Called with a message for each entry that was corrected or left out, and for a sitemap with no
   * URL.
   * @default `console.warn`, up to 20 times a request
   */
  onWarning?: (message: string) => void;
}

function isSource(value: unknown): boolean {
  return (
    isFunction(value) ||
    isIterable(value) ||
    (isObject(value) &&
      (isFunction(value.fromCursor) || (isFunction(value.page) && "count" in value)))
  );
}

export const shape: Record<string, z.ZodMiniType> = {
  ...siteShape,
  routes: z.optional(
    z.custom(
      (value) => isFunction(value) || isObject(value),
      "must be the server build, or a function that gives it",
    ),
  ),
  sources: z.optional(
    z.record(
      z.string().check(z.regex(/^[a-z\d][\w-]*$/i)),
      z.custom(
        isSource,
        "must be a list, an async iterable, a function that gives one, { count, page } or { fromCursor }",
      ),
      "must be named with letters, digits, _ and -",
    ),
  ),
  exclude: z.optional(
    z.custom(
      (value) =>
        isFunction(value) ||
        list(value).every((item) => typeof item === "string" && /^[/*]/.test(item)),
      'must be paths that start with "/" or "*", or a function',
    ),
  ),
  redirects: redirectsOption,
  verify: flag,
  fetch: z.optional(z.custom(isFunction, "must be a function")),
  trailingSlash: z.nullable(flag),
  partSize: z.optional(
    z.custom(
      (size) => Number.isInteger(size) && Number(size) > 0 && Number(size) <= MAX_ROWS,
      "must be from 1 to 50000",
    ),
  ),
  cacheControl: cacheControlOption,
};
