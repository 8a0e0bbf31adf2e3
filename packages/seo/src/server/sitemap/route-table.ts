import { patternOf, segmentsOf, type Pattern } from "../../model/route-pattern.js";

export interface BuildRoute {
  id: string;
  parentId?: string;
  path?: string;
  index?: boolean;
  module: { default?: unknown; handle?: unknown; meta?: unknown; loader?: unknown };
}

/** A server build's `routes`. */
export type RouteManifest = Readonly<Record<string, BuildRoute | undefined>>;

/** A route that a URL can end at. */
export interface Endpoint extends Pattern {
  /** It and the routes above it, from the root. */
  chain: BuildRoute[];
}

/**
 * The endpoints, in the manifest's order. Where a layout and its index route share a pattern, the
 * index route is kept.
 */
export function endpointsOf(routes: RouteManifest): Endpoint[] {
  const endpoints = new Map<string, Endpoint>();
  for (const route of Object.values(routes)) {
    if (!route || !(route.index || route.path)) continue;
    const chain = ancestry(route, routes);
    const pattern = patternOf(chain);
    const key = pattern.segments.join("/");
    if (route.index || !endpoints.has(key)) endpoints.set(key, { ...pattern, chain });
  }
  return [...endpoints.values()];
}

function ancestry(route: BuildRoute, routes: RouteManifest): BuildRoute[] {
  const parent = routes[route.parentId ?? ""];
  return [...(parent ? ancestry(parent, routes) : []), route];
}

/** Without optional segments. */
export function pathOf(chain: BuildRoute[]): string {
  return `/${segmentsOf(chain)
    .filter((segment) => !segment.endsWith("?"))
    .join("/")}`;
}
