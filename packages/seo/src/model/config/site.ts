import type { Maybe, SeoConfig } from "./seo-config.js";

/**
 * One origin, a list of origins, or a function of the request. From a list, the request's host
 * chooses, and a host that is not listed gets the first origin. A function runs on the server, must
 * return at once, and must check the request's host itself.
 */
export type OriginSetting =
  Maybe<string> | ReadonlyArray<Maybe<string>> | ((request: Request) => Maybe<string>);

/** @inline */
export type NoIndexSetting = boolean | (() => boolean);

/** The settings of the whole site, which `defineSite` takes. */
export interface SiteConfig extends Omit<SeoConfig, "origin" | "url" | "canonical" | "sitemap"> {
  /**
   * The site's public origin, such as `https://shop.example`, on which every URL is built.
   * @default the development server's origin in development, else the `ORIGIN` variable at run time
   */
  origin?: OriginSetting;
  /** The router's basename, such as `/shop`. @default the path of `origin` */
  basename?: string;
  /**
   * Keeps a whole deployment, such as a preview, out of search. Its pages keep their canonicals and
   * cards. A function runs on the server.
   * @default false
   * @example noIndex: isHostPreview
   */
  noIndex?: NoIndexSetting;
}

/**
 * Marks a site, and lists its keys. A spread copies it, so that the head and the image route, which
 * looks it up by this name, can tell the site's settings from mistyped fields and options.
 */
export const SITE: unique symbol = Symbol.for("masthead.site");

/**
 * The mark that `defineSite` puts on its result. Where a type names it, pass the site.
 * @summaryOnly
 */
export interface SiteMark {
  readonly [SITE]: readonly string[];
}

/**
 * The result of `defineSite`: a {@link SiteConfig} with a mark by which Masthead recognises it,
 * also after a spread.
 * @summaryOnly
 */
export interface Site extends SiteConfig, SiteMark {}

/**
 * Declares the site's settings once. Put the result in the root's `handle.seo`, and pass or spread
 * it into `createOgImage`, `createSitemap` and the other server functions. It ships to the browser,
 * so it must hold no secret.
 * @example
 * export const site = defineSite({
 *   siteName: "Northwind",
 *   titleTemplate: "%s | Northwind",
 *   shareImage: true,
 * });
 */
export function defineSite(config: SiteConfig): Site {
  return { ...config, [SITE]: Object.keys(config ?? {}) };
}

export function isSite(value: unknown): value is Site {
  return SITE in Object(value);
}
