import { isSite, type Site } from "../../model/config/site.js";
import type { Deployment } from "../../model/deployment.js";
import { fields, type Fields } from "../../model/values.js";
import type { LayerRoute, PageContext } from "./layer.js";

/** A site as a route's config, without the settings that the server decides. Anything else is left as it is. */
export function withoutSettings(source: unknown): unknown {
  if (!isSite(source)) return source;
  const config: Fields = { ...source };
  if (!config.origin || typeof config.origin !== "string") delete config.origin;
  delete config.basename;
  delete config.noIndex;
  return config;
}

/** A site, or an origin alone. It says nothing of its own route, so the loader's `seo` key still counts. */
export function isSettings(source: unknown): boolean {
  return isSite(source) || hasOnlyOrigin(source);
}

function hasOnlyOrigin(source: unknown): boolean {
  const names = Object.keys(fields(source));
  return names.length === 1 && names[0] === "origin";
}

/** A site speaks for all pages, whichever route holds it. */
export function routeOfSource(source: unknown, route: LayerRoute): LayerRoute {
  return isSite(source) ? { ...route, isShared: true, isSite: true } : route;
}

/** What those settings say about a page. The router's own basename comes first. */
export function siteContext(
  site: Site | undefined,
  deployment: Deployment,
  basename = "/",
): PageContext {
  return { deployment, basename: (basename === "/" && site?.basename) || basename };
}
