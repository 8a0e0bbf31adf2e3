import type { Descriptor, Maybe, SeoConfig } from "../model/config/seo-config.js";
import { isSite, type SiteMark } from "../model/config/site.js";
import { currentDeployment } from "../model/deployment.js";
import { reportFailure } from "../model/log.js";
import { withScope } from "../model/problems/scope.js";
import { pageOf } from "./page-of.js";
import { readConfig } from "./read/config.js";
import type { Layer } from "./read/layer.js";
import { routeOfSource, siteContext, withoutSettings } from "./read/site.js";
import { CARD } from "./standards/tag-identity.js";
import { writeTags } from "./write/tags.js";

/**
 * Merges configs, parent first, into the tags for a plain `meta` export. It cannot see the router,
 * so give it the page's `url`.
 * @example
 * export const meta = ({ location }: Route.MetaArgs) =>
 *   getSeoMeta(site, { title: "Hats", url: location.pathname + location.search });
 */
export function getSeoMeta(...configs: Array<Maybe<SeoConfig | SiteMark>>): Descriptor[] {
  const site = configs.find(isSite);
  const context = site ? siteContext(site, currentDeployment(site)) : {};
  return writeTags(pageOf(readConfigs(configs), context));
}

export function readConfigs(configs: unknown[]): Layer[] {
  const route = { id: "getSeoMeta" };
  return withScope({ route: route.id }, () =>
    configs.flatMap((config) => {
      try {
        return config ? readConfig(withoutSettings(config), routeOfSource(config, route)) : [];
      } catch (cause) {
        reportFailure("A config of getSeoMeta", cause);
        return [];
      }
    }),
  );
}

function sliceOf(tag: Descriptor): string {
  const name = `${tag.property ?? tag.name}`;
  if (tag["script:ld+json"]) return "jsonLd";
  if (name.startsWith("twitter:")) return "twitter";
  if (tag.property || name === CARD) return "openGraph";
  return name === "robots" || name === "googlebot" ? "robots" : "page";
}

function slice(name: string, config: Maybe<SeoConfig>): Descriptor[] {
  return getSeoMeta(config).filter((tag) => sliceOf(tag) === name);
}

/**
 * Returns only a config's plain tags: the title, description, canonical, alternates, feeds,
 * verification tokens and the like.
 */
export function getPageMeta(config: Maybe<SeoConfig>): Descriptor[] {
  return slice("page", config);
}

/**
 * Returns only a config's Open Graph tags, and the `masthead:card` tag that the image route reads.
 */
export function getOpenGraphMeta(config: Maybe<SeoConfig>): Descriptor[] {
  return slice("openGraph", config);
}

/** Returns only a config's `twitter:` tags. */
export function getTwitterMeta(config: Maybe<SeoConfig>): Descriptor[] {
  return slice("twitter", config);
}

/** Returns only a config's `robots` and `googlebot` tags. */
export function getRobotsMeta(config: Maybe<SeoConfig>): Descriptor[] {
  return slice("robots", config);
}

/** Returns only a config's JSON-LD, as one script. */
export function getJsonLdMeta(config: Maybe<SeoConfig>): Descriptor[] {
  return slice("jsonLd", config);
}
