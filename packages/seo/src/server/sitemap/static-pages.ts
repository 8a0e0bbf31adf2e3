import { trimSlash, type UrlSettings, type UrlPolicy } from "../../model/url-policy.js";
import { readSource } from "../../head/read/routes.js";
import type { Layer } from "../../head/read/layer.js";
import { mergeLayers } from "../../head/merge/merge-layers.js";
import { resolveAlternates } from "../../head/resolve/alternates.js";
import { fields, list, type Fields } from "../../model/values.js";
import type { SitemapEntry } from "./entry.js";

interface Route {
  id: string;
  parentId?: string;
  path?: string;
  index?: boolean;
  module: { default?: unknown; handle?: unknown };
}

/** A server build's `routes`. */
export type RouteManifest = Readonly<Record<string, Route | undefined>>;

/** The slash and query settings that the root route states without loader data. */
export function rootPolicy(routes: RouteManifest): UrlSettings {
  return staticConfig(
    Object.values(routes).filter((route) => route && !route.parentId) as Route[],
    "/",
  );
}

/** The pages that need no parameter and no data to be known as indexable. */
export function staticPages(routes: RouteManifest, site: UrlPolicy): SitemapEntry[] {
  const pages = new Map<string, Route[]>();
  for (const route of Object.values(routes)) {
    if (!route || !(route.index || route.path)) continue;
    const chain = ancestry(route, routes);
    const path = pathOf(chain);
    // A layout and its index share a path, and the index has the last word.
    if (!/\/[:*]/.test(path) && (route.index || !pages.has(path))) pages.set(path, chain);
  }

  return [...pages].flatMap(([path, chain]) => {
    const config = staticConfig(chain, path);
    const url = site.route(path);
    const { noIndex, none } = fields(config.robots);
    const pointsElsewhere = config.url && site.canonical(config.url) !== url;
    if (
      !url ||
      !chain.at(-1)?.module.default ||
      noIndex ||
      none ||
      config.sitemap === false ||
      pointsElsewhere
    )
      return [];

    const alternates = resolveAlternates(config, site, url);
    // A route such as `($locale).about` has one path here, and a page in each declared language.
    const versions = fields(config.alternates).locales ? alternates.map((link) => link.url) : [];
    return [...new Set([url, ...versions])]
      .filter(site.isOwn)
      .map((version) => ({ url: version, alternates }));
  });
}

function ancestry(route: Route, routes: RouteManifest): Route[] {
  const parent = routes[route.parentId ?? ""];
  return [...(parent ? ancestry(parent, routes) : []), route];
}

/** Without optional segments. */
function pathOf(chain: Route[]): string {
  const joined = chain.reduce(
    (above, { path = "" }) => (path.startsWith("/") ? path : `${above}/${path}`),
    "",
  );
  return `/${joined
    .split("/")
    .filter((segment) => segment && !segment.endsWith("?"))
    .join("/")}`;
}

function staticConfig(chain: Route[], pathname: string): Fields {
  const layers = chain.flatMap((route, depth) =>
    list(fields(route.module.handle).seo).flatMap((source): Layer[] => {
      const { id } = route;
      const ancestor = trimSlash(pathOf(chain.slice(0, depth + 1))) !== trimSlash(pathname);
      const args = { id, pathname, search: "", hash: "", params: {} };
      for (const name of ["data", "loaderData", "matches"])
        Object.defineProperty(args, name, { get: needsData });
      // A function that reads data says nothing here; a plain field beside one still does.
      const parts =
        typeof source === "function"
          ? [source]
          : Object.entries(fields(source)).map((field) => Object.fromEntries([field]));
      return parts.flatMap((part) => {
        try {
          return { id, ancestor, config: readSource(part, args) };
        } catch {
          return [];
        }
      });
    }),
  );
  return mergeLayers(layers).config;
}

function needsData(): never {
  throw new Error("Loader data is not available to the sitemap");
}
