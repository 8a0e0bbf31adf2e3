import type { RouteMatch, SeoArgs } from "../../model/config/handle.js";
import { currentDeployment, siteOf } from "../../model/deployment.js";
import { reportThrow } from "../../model/problems/failures.js";
import { withScope } from "../../model/problems/scope.js";
import { trimSlash } from "../../model/url.js";
import { fields, list } from "../../model/values.js";
import { readRobotsOf, readSource, sourcesOf } from "./handle.js";
import type { Layer, LayerRoute, PageContext } from "./layer.js";
import { routePath, spellPath } from "./route-path.js";
import { dataOf, type RouterState } from "./router-state.js";
import { isSettings, siteContext } from "./site.js";
import { readStatus } from "./status.js";

/** A rendered route, with all that it says apart from its `meta` export. */
export interface ReadRoute {
  route: LayerRoute;
  args: SeoArgs;
  /** From `handle.seo`. */
  own: Layer[];
  /** From its loader's `seo` key. */
  loaded: Layer[];
  /** Its `meta` export. */
  meta?: unknown;
  /** The `routeMeta` setting that holds for it. */
  routeMeta?: boolean;
  /** Its functions are expected to throw: on an error page, and until a `clientLoader` has run. */
  mayLackData: boolean;
}

/** A page's rendered routes, root first. */
export interface ReadRoutes {
  state: RouterState;
  routes: ReadRoute[];
  context: PageContext;
}

/** A path that is one optional parameter, such as `:lang?`. */
const OPTIONAL_PREFIX = /^\/*:\w+\?\/*$/;

/** Calls each rendered route's `handle.seo`, and parses what it gives. */
export function readRoutes(state: RouterState): ReadRoutes {
  const { location, errors, isShell } = state;
  const site = siteOf(state.matches[0]?.handle);
  const deployment = state.deployment ?? currentDeployment(site);
  const boundary = state.matches.findIndex((match) => errors && match.id in errors);
  const thrownAt = state.matches[boundary]?.id;
  const status = readStatus(state, thrownAt ? { thrown: errors?.[thrownAt] } : undefined);
  const matches = renderedMatches(state, boundary);
  const path = pagePath(state);

  const routes: ReadRoute[] = [];
  for (const match of matches) {
    const { id, params, data } = match;
    const module = state.modules?.[id];
    const args: SeoArgs = {
      ...location,
      id,
      params,
      data,
      loaderData: data,
      origin: site && deployment.origin,
      matches,
      error: errors?.[id],
    };
    const unread = {
      route: placeRoute(match, match === matches.at(-1), path, state),
      args,
      meta: module?.meta,
      routeMeta: routes.at(-1)?.routeMeta,
      mayLackData: status.failed || (data === undefined && !!module?.clientLoader),
    };
    routes.push(readRoute(unread, sourcesOf(match.handle)));
  }

  const context = { ...siteContext(site, deployment, state.basename), ...status };
  const { pathname, search } = location;
  return { state, routes, context: isShell ? context : { ...context, pathname, search, path } };
}

/**
 * The routes that are rendered: only the root in a single-page app's shell, and on an error page
 * those down to the error boundary.
 */
function renderedMatches(
  { matches, errors, isShell }: RouterState,
  boundary: number,
): RouteMatch[] {
  const last = isShell ? 0 : boundary;
  return (last < 0 ? matches : matches.slice(0, last + 1)).map((match) => {
    const data = dataOf(match);
    return { ...match, data, loaderData: data, error: errors?.[match.id] };
  });
}

function patternsOf({ definitions = [] }: RouterState): Array<string | undefined> {
  return definitions.map(({ route }) => route.path);
}

function pagePath(state: RouterState): string {
  const { pathname } = state.location;
  const leaf = state.matches.at(-1);
  return leaf ? spellPath(pathname, patternsOf(state), leaf) : pathname;
}

/**
 * Where a route stands in the page at `path`.
 * @param isLast No route below it is rendered.
 */
function placeRoute(
  match: RouteMatch,
  isLast: boolean,
  path: string,
  state: RouterState,
): LayerRoute {
  const leaf = state.matches.at(-1) ?? match;
  const isAncestor = state.isShell || trimSlash(match.pathname) !== trimSlash(leaf.pathname);
  const isHome = isHomePage(path, state);
  return {
    id: match.id,
    path: isAncestor ? routePath(path, match.pathname) : path,
    isAncestor,
    isLeaf: match.id === leaf.id && !isHome,
    isShared: !isLast && (isAncestor || isHome),
    hasFixedUrl: sourcesOf(match.handle).some((source) => typeof fields(source).url === "string"),
  };
}

/** `/fr` is a home page too, under a route such as `:lang?`. */
function isHomePage(path: string, state: RouterState): boolean {
  return path === "/" || OPTIONAL_PREFIX.test(patternsOf(state).join("/"));
}

type UnreadRoute = Omit<ReadRoute, "own" | "loaded">;

function readRoute(unread: UnreadRoute, sources: unknown[]): ReadRoute {
  const own = readSources(sources, unread);
  const routeMeta = routeMetaAfter(own, unread.routeMeta);
  const loadedSources = sources.every(isSettings) ? list(fields(unread.args.data).seo) : [];
  // A loader's `seo` key may exist only for the route's `meta` export and have any shape, so it is
  // then read without warnings.
  const loaded = readSources(loadedSources, unread, routeMeta && !!unread.meta);
  return { ...unread, own, loaded, routeMeta: routeMetaAfter(loaded, routeMeta) };
}

function routeMetaAfter(layers: Layer[], inherited?: boolean): boolean | undefined {
  return layers.reduce((setting, layer) => layer.fields.routeMeta ?? setting, inherited);
}

function readSources(
  sources: unknown[],
  { route, args, mayLackData }: UnreadRoute,
  quiet?: boolean,
): Layer[] {
  function attempt(field: string, read: () => Layer[]): Layer[] | undefined {
    try {
      return withScope({ route: route.id, quiet }, read);
    } catch (cause) {
      if (!mayLackData) reportThrow(field, cause, route.id);
    }
  }

  return sources.flatMap(
    (source) =>
      attempt("handle.seo", () => readSource(source, args, route)) ??
      attempt("robots", () => readRobotsOf(source, route)) ??
      [],
  );
}
