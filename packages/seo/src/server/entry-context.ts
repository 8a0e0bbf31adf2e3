import type { RouteModule, RouterState } from "../head/read/router-state.js";
import type { RouteMatch } from "../model/config/handle.js";
import { trimSlash } from "../model/url.js";
import { fields, type Fields } from "../model/values.js";

/**
 * The router context that `entry.server` receives: `routerContext` in React Router, and
 * `remixContext` in Remix.
 * @summaryOnly
 */
export interface EntryContext {
  staticHandlerContext: {
    basename?: string | undefined;
    location: { pathname: string; search: string };
    matches: ReadonlyArray<
      Pick<RouteMatch, "pathname" | "params"> & {
        route: { id: string; path?: string | undefined; handle?: unknown };
      }
    >;
    loaderData: Fields;
    errors: Fields | null;
    statusCode?: number;
  };
  routeModules?: object;
  manifest?: { routes: object };
  isSpaMode?: boolean;
}

/** The state that the router will have when it renders this request. */
export function routerStateOf(context: EntryContext): RouterState {
  const { basename, location, matches, loaderData, errors } = context.staticHandlerContext;
  const modules = context.routeModules as RouterState["modules"];
  const manifest = fields(context.manifest?.routes);
  return {
    modules,
    basename,
    errors,
    statusCode: context.staticHandlerContext.statusCode,
    definitions: matches,
    isShell: context.isSpaMode,
    location: {
      pathname: location.pathname.slice(trimSlash(basename ?? "").length) || "/",
      search: location.search,
      hash: "",
    },
    matches: matches.map(({ pathname, params, route: { id, handle } }) => {
      const waits = showsFallback(modules?.[id], !!fields(manifest[id]).hasLoader);
      return { id, pathname, params, handle, data: waits ? undefined : loaderData[id] };
    }),
  };
}

/** The framework renders such a route's fallback without its data, so the tags have none. */
function showsFallback(module: RouteModule | undefined, hasLoader: boolean): boolean {
  const { clientLoader, HydrateFallback } = module ?? {};
  if (typeof clientLoader !== "function" || !HydrateFallback) return false;
  return Reflect.get(clientLoader, "hydrate") === true || !hasLoader;
}
