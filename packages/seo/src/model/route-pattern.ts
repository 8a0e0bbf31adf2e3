/** A route's whole pattern. */
export interface Pattern {
  /** Such as `[":lang?", "products", ":handle"]`. */
  segments: string[];
  matcher: RegExp;
}

/** Routes as a router holds them. */
export interface RouteTree {
  path?: string;
  index?: boolean;
  children?: readonly RouteTree[];
}

/** @param chain A route and those above it, from the root. */
export function segmentsOf(chain: ReadonlyArray<{ path?: string }>): string[] {
  return chain
    .reduce((above, { path = "" }) => (path.startsWith("/") ? path : `${above}/${path}`), "")
    .split("/")
    .filter(Boolean);
}

export function patternOf(chain: ReadonlyArray<{ path?: string }>): Pattern {
  const segments = segmentsOf(chain);
  const parts = segments.map((segment) => {
    if (segment === "*") return "(/.*)?";
    const name = segment.replace(/\?$/, "");
    const source = name
      .replace(/[^\0-\x7f]+/gu, encodeURIComponent)
      .replace(/[.*+?^${}()|[\]\\]/g, "\\$&")
      .replace(/^:[\w-]+/, "[^/]+");
    return `(/${source})${name === segment ? "" : "?"}`;
  });
  return { segments, matcher: new RegExp(`^${parts.join("")}/*$`, "i") };
}

/** The pattern of each route that a URL can end at. */
export function patternsIn(routes: readonly RouteTree[], above: RouteTree[] = []): Pattern[] {
  return routes.flatMap((route) => {
    const chain = [...above, route];
    const own = route.index || route.path ? [patternOf(chain)] : [];
    return [...own, ...patternsIn(route.children ?? [], chain)];
  });
}

/** Finds the route that serves a path. As in the routers, fixed segments beat parameters, and those a splat. */
export function createMatcher<Route extends Pattern>(
  routes: Route[],
): (path: string) => Route | undefined {
  const score = ({ segments }: Route): number =>
    segments.reduce((sum, segment) => sum + scoreOf(segment), 0);
  const ranked = [...routes].sort((a, b) => score(b) - score(a));
  return (path) => ranked.find(({ matcher }) => matcher.test(path));
}

function scoreOf(segment: string): number {
  if (segment === "*") return -2;
  if (segment.endsWith("?")) return 0;
  return segment.startsWith(":") ? -1 : 10;
}

/** Whether a route takes any path, as an app's 404 page does. */
export function isCatchAll({ segments }: Pattern): boolean {
  return segments.at(-1) === "*" && segments.slice(0, -1).every((part) => part.startsWith(":"));
}

/** Gives a test for whether the app has no route for a page's version in another language. Both are paths. */
export function createVersionCheck(routes: Pattern[]): (page: string, version: string) => boolean {
  const match = createMatcher(routes);
  return (page, version) => {
    const own = match(page);
    const other = match(version);
    if (!own || other === own) return false;
    // A catch-all route may serve a translated path, but not another route's page with a prefix.
    if (other && !(isCatchAll(other) && version.endsWith(page))) return false;
    // If no route takes the prefix, a proxy or a basename deals with languages, and nothing is known.
    return routes.some((route) => takesPrefix(route, version.split("/")[1]));
  };
}

function takesPrefix({ segments: [first = "", ...rest] }: Pattern, prefix = ""): boolean {
  if (first.startsWith(":")) return first.endsWith("?") || rest.length > 0;
  return first.replace(/\?$/, "").toLowerCase() === prefix.toLowerCase();
}
