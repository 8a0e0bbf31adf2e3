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

/**
 * Whether a config is a site, or only an origin. Those say nothing about their own route, so its
 * loader's `seo` key is still read.
 */
export function isSettings(source: unknown): boolean {
  return isSite(source) || hasOnlyOrigin(source);
}

function hasOnlyOrigin(source: unknown): boolean {
  const names = Object.keys(fields(source));
  return names.length === 1 && names[0] === "origin";
}

/** Marks a site's layer as shared by all pages, whichever route holds it. */
export function routeOfSource(source: unknown, route: LayerRoute): LayerRoute {
  return isSite(source) ? { ...route, isShared: true, isSite: true } : route;
}

/**
 * The page context that the site's settings give. The router's own basename wins over the site's.
 */
export function siteContext(
  site: Site | undefined,
  deployment: Deployment,
  basename = "/",
): PageContext {
  return { deployment, basename: (basename === "/" && site?.basename) || basename };
}
