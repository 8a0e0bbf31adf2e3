import * as z from "zod/mini";
import { isObject, list } from "../../model/values.js";
import { cacheControlOption } from "../cache-headers.js";
import { flag, isFunction, siteShape, type SiteOptions } from "../options.js";
import { redirectsOption, type Redirects } from "../redirects/types.js";
import { isIterable, type AppContext } from "../source.js";
import { MAX_ROWS } from "./files.js";
import type { RouteManifest } from "./route-table.js";
import type { SitemapSource } from "./source-types.js";

type Routes = RouteManifest | { routes: RouteManifest; basename?: string };

export interface SitemapOptions<Context = AppContext> extends SiteOptions {
  /**
   * The server build, or its `routes`. The build also gives the basename.
   * @example routes: () => import("virtual:remix/server-build")
   */
  routes?: Routes | (() => Routes | Promise<Routes>);
  /**
   * Request each static page as a stranger would, and list it only if it is a 200 that is indexable
   * and its own canonical. Sources' rows are not requested.
   * @default false
   */
  verify?: boolean;
  /** Makes the requests of `verify`. It gets the loader's `context` too. @default fetch */
  fetch?: (request: Request, info: { context: Context }) => Response | Promise<Response>;
  /** Dynamic pages, by a name of letters, digits, `_` and `-`. */
  sources?: Record<string, SitemapSource<Context>>;
  /**
   * Paths to leave out, without the basename. `*` matches anything.
   * @example exclude: ["/cart", "/account/*"]
   */
  exclude?: string | readonly string[] | ((path: string) => boolean);
  /** The same as `createSeoMiddleware` gets. A path that the map moves is not listed. */
  redirects?: Redirects | undefined;
  /** @default the root route's setting, else false */
  trailingSlash?: boolean | null | undefined;
  /** @default the root route's setting, else ["page"] */
  keepParams?: readonly string[] | null | undefined;
  /** The most URLs in one file. @default 50000 */
  partSize?: number;
  /** The `Cache-Control` header, in place of Masthead's headers for clients and CDNs. @default an hour */
  cacheControl?: string;
  /** Hears of each entry that was mended or skipped. @default console.warn, 20 times a request */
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
