import { getSeoMeta as getPlainMeta, readConfigs } from "../head/get-meta.js";
import { pageOf } from "../head/page-of.js";
import { exportCaller } from "../head/read/export-caller.js";
import { layersOf } from "../head/read/route-layers.js";
import type { RouterState } from "../head/read/router-state.js";
import { readRoutes } from "../head/read/routes.js";
import { isSettings } from "../head/read/site.js";
import { writeTags } from "../head/write/tags.js";
import type { Descriptor, Maybe } from "../model/config/seo-config.js";
import { isSite, type SiteMark } from "../model/config/site.js";
import { currentDeployment, siteOf } from "../model/deployment.js";
import { reportFailure } from "../model/log.js";
import { normalizePath } from "../model/url-policy.js";
import { fields, list, text, type Fields } from "../model/values.js";
import { adaptConfig, placeAmong, pageAlternates, pathOf } from "./adapt-config.js";
import type { SeoConfig } from "./config.js";
import { readInRender } from "./react-context.js";
import { readRouterState } from "./router-state.js";

/**
 * Merges Hydrogen configs, parent first, into the tags for a `meta` export. If it fails, it logs
 * the error and returns no tags.
 * @example export const meta = ({ matches }) => getSeoMeta(...matches.map((match) => match.data?.seo));
 */
export function getSeoMeta(...configs: Array<Maybe<SeoConfig | SiteMark>>): Descriptor[] {
  try {
    const router = exportCaller() ?? readInRender(readRouterState);
    if (router) return tagsOfPage(configs, router);
    const place = placeAmong(configs, currentDeployment(configs.find(isSite)).origin);
    return getPlainMeta(...configs.map((config) => adaptConfig(config, place) as SiteMark));
  } catch (cause) {
    reportFailure("getSeoMeta", cause);
    return [];
  }
}

function tagsOfPage(configs: unknown[], router: RouterState): Descriptor[] {
  const root = router.matches[0];
  // The root's origin also applies to a `meta` export that passes only its own route's config.
  const { origin: loaded } = fields(fields(root?.data).seo);
  const settings = [...list(fields(root?.handle).seo), ...configs].filter(isSettings);
  const seo = [...new Set(settings), loaded ? { origin: loaded } : null];
  const deployment = router.deployment ?? currentDeployment(siteOf({ seo }));
  const place = placeAmong([...seo, ...configs], deployment.origin);

  const routes = readRoutes({
    ...router,
    deployment,
    modules: undefined,
    matches: router.matches.map(({ id, pathname, params }, depth) => ({
      id,
      pathname,
      params,
      handle: depth ? undefined : { seo },
    })),
  });
  const own = configs
    .filter((config) => !isSettings(config))
    .map((config) => {
      const isParent = isFromParent(config, router);
      const adapted = adaptConfig(config, { ...place, router, isParent });
      return isParent ? withOwnAlternates(fields(adapted), router) : adapted;
    });
  return writeTags(pageOf([...layersOf(routes), ...readConfigs(own)], routes.context));
}

/** A parent's declared locales apply to every page, and its listed alternates only if they name this one. */
function withOwnAlternates(config: Fields, router: RouterState): Fields {
  if (fields(config.alternates).locales) return config;
  return { ...config, alternates: pageAlternates(config, router)?.alternates };
}

/**
 * Whether a config belongs to a parent route. Its route is the one whose loader returned it, or
 * else the one whose path its `url` names.
 */
function isFromParent(config: unknown, router: RouterState): boolean {
  const { matches, location } = router;
  const url = text(fields(config).url);
  const loaded = matches.map(({ data }) => fields(data).seo);
  const paths = matches.map(({ pathname }) => pathOf(pathname, { ...router, basename: "" }));
  const isAbove = (depth: number): boolean => depth >= 0 && paths[depth] !== paths.at(-1);
  const exact = loaded.lastIndexOf(config);
  const source = exact < 0 && url ? loaded.map((seo) => fields(seo).url).lastIndexOf(url) : exact;
  // The root's loader does not run again on a navigation, so its `url` is that of the first page.
  if (source >= 0) return source === 0 || isAbove(source);
  const path = url && pathOf(url, router);
  return !!url && path !== normalizePath(location.pathname) && isAbove(paths.indexOf(path));
}
