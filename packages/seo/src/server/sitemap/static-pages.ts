import { mergeLayers } from "../../head/merge/merge-layers.js";
import { isNoIndex, valueOf, type Merged } from "../../head/merge/merged.js";
import type { Layer } from "../../head/read/layer.js";
import { readSource } from "../../head/read/routes.js";
import { withoutSettings } from "../../head/read/site.js";
import { resolveAlternates } from "../../head/resolve/alternates.js";
import type { Site } from "../../model/config/site.js";
import { siteOf } from "../../model/deployment.js";
import { quietly } from "../../model/problems/report.js";
import type { UrlPolicy, UrlSettings } from "../../model/url-policy.js";
import { trimSlash } from "../../model/url.js";
import { fields, list } from "../../model/values.js";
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

/** The URL settings that the root route states without loader data. */
export function rootPolicy(routes: RouteManifest): Pick<Site, keyof UrlSettings> {
  const root = Object.values(routes).filter((route) => route && !route.parentId) as Route[];
  const { origin, trailingSlash, keepParams } = staticConfig(root, "/");
  return { trailingSlash, keepParams, origin: origin ?? siteOf(root[0]?.module.handle)?.origin };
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
    const config = staticConfig(chain, path, site.origin);
    const url = site.route(path);
    const exact = valueOf(config, "link canonical") ?? config.canonical;
    const named = exact ? site.absolute(exact, url) : site.canonical(config.url, url);
    const pointsElsewhere = named && named !== url;
    if (
      !url ||
      !chain.at(-1)?.module.default ||
      isNoIndex(config) ||
      config.sitemap === false ||
      pointsElsewhere
    )
      return [];

    const alternates = quietly(() =>
      resolveAlternates(config.alternates, site, url, config.locale),
    );
    // A route such as `($locale).about` has one path here, and a page in each declared language.
    const versions =
      typeof config.alternates === "function" ? alternates.map((link) => link.url) : [];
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

/** It warns of nothing: the pages report their own faults when they are rendered. */
function staticConfig(chain: Route[], pathname: string, origin?: string): Merged {
  const layers = chain.flatMap((route, depth) =>
    list(fields(route.module.handle).seo).flatMap((source): Layer[] => {
      const { id } = route;
      const isAncestor = trimSlash(pathOf(chain.slice(0, depth + 1))) !== trimSlash(pathname);
      const args = { id, origin, pathname, search: "", hash: "", params: {} };
      for (const name of ["data", "loaderData", "matches"])
        Object.defineProperty(args, name, { get: needsData });
      // A function that reads data says nothing here; a plain field beside one still does.
      const parts =
        typeof source === "function"
          ? [source]
          : Object.entries(fields(withoutSettings(source))).map((field) =>
              Object.fromEntries([field]),
            );
      return parts.flatMap((part) => {
        try {
          return quietly(() => readSource(part, args, { id, isAncestor }));
        } catch {
          return [];
        }
      });
    }),
  );
  return quietly(() => mergeLayers(layers));
}

function needsData(): never {
  throw new Error("Loader data is not available to the sitemap");
}
