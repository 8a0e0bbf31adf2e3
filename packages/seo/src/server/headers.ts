import { pageOf } from "../head/page-of.js";
import { readRoutes, type RouterState } from "../head/read/routes.js";
import { writeLinkHeader, writeRobotsHeader } from "../head/write/headers.js";
import type { RouteMatch } from "../model/config/handle.js";
import { trimSlash } from "../model/url.js";
import { fields, type Fields } from "../model/values.js";

/** The part of Remix's and React Router's `EntryContext` that is read. */
interface EntryContext {
  staticHandlerContext: {
    basename?: string;
    location: { pathname: string; search: string };
    matches: ReadonlyArray<
      Pick<RouteMatch, "pathname" | "params"> & {
        route: { id: string; path?: string; handle?: unknown };
      }
    >;
    loaderData: Fields;
    errors: Fields | null;
  };
  routeModules?: object;
  manifest?: { routes: object };
  isSpaMode?: boolean;
}

export interface SeoHeadersOptions {
  /** Append the canonical `Link` header. @default true */
  link?: boolean;
  /** Set `X-Robots-Tag` from the page's directives. @default true */
  robots?: boolean;
  /** Keep the whole site out of search, for a preview deployment. Pages keep their cards. @default false */
  noIndex?: boolean;
}

/**
 * Gives a document the headers that agree with its head. Call it in `entry.server`, before the
 * response is made.
 */
export function setSeoHeaders(
  headers: Headers,
  context: EntryContext,
  options: SeoHeadersOptions = {},
): void {
  if (!context?.staticHandlerContext) {
    throw new TypeError("setSeoHeaders: the second argument must be entry.server's EntryContext");
  }
  const page = pageOf(...readRoutes(routerState(context)));
  if (options.link !== false) writeLinkHeader(headers, page);
  if (options.robots !== false) writeRobotsHeader(headers, page);
  if (options.noIndex) forbidIndexing(headers);
}

/** Puts `noindex` first in `X-Robots-Tag`, in place of any `index`. */
export function forbidIndexing(headers: Headers): void {
  const others = (headers.get("X-Robots-Tag") ?? "")
    .split(",")
    .filter((rule) => !/^\s*((no)?index|all)?\s*$/i.test(rule));
  headers.set("X-Robots-Tag", ["noindex", ...others].join(","));
}

function routerState({
  staticHandlerContext: router,
  routeModules,
  manifest,
  isSpaMode,
}: EntryContext): RouterState {
  const modules = fields(routeModules);
  const { pathname, search } = router.location;
  return {
    modules,
    routes: router.matches,
    shell: isSpaMode,
    basename: router.basename,
    errors: router.errors,
    location: {
      pathname: pathname.slice(trimSlash(router.basename ?? "").length) || "/",
      search,
      hash: "",
    },
    matches: router.matches.map(({ pathname, params, route: { id, handle } }) => {
      const { clientLoader, HydrateFallback } = fields(modules[id]);
      // The framework renders such a route's fallback without its data, so the tags have none.
      const waits =
        typeof clientLoader === "function" &&
        HydrateFallback &&
        (Reflect.get(clientLoader, "hydrate") === true ||
          !fields(fields(manifest?.routes)[id]).hasLoader);
      return { id, pathname, params, handle, data: waits ? undefined : router.loaderData[id] };
    }),
  };
}
