import type { Maybe, SeoConfig } from "./seo-config.js";

/** One origin, a list from which the request's host chooses, or a function of the request. */
export type OriginSetting =
  Maybe<string> | ReadonlyArray<Maybe<string>> | ((request: Request) => Maybe<string>);

/** What holds for the whole site. Any field of a route's config that children inherit can be here. */
export interface SiteConfig extends Omit<SeoConfig, "origin" | "url" | "canonical" | "sitemap"> {
  /**
   * The public origin. With a list, a host that is not in it gets the first. A function runs on the
   * server, and must check the request's host itself.
   * @default the development server's in development, else the variable `ORIGIN` at run time
   * @example origin: ["https://shop.example", "https://boutique.example"]
   */
  origin?: OriginSetting;
  /** The router's basename. @default the path of `origin` */
  basename?: string;
  /**
   * Keeps a preview deployment out of search. Its pages keep their cards. A function runs on the server.
   * @default false
   * @example noIndex: () => process.env.PREVIEW === "true"
   */
  noIndex?: boolean | (() => boolean);
}

/**
 * Marks a site, and lists its keys. A spread copies it, so that the head and the image route, which
 * looks it up by this name, can tell the site's settings from mistyped fields and options.
 */
export const SITE: unique symbol = Symbol.for("masthead.site");

export interface SiteMark {
  readonly [SITE]: readonly string[];
}

/** What `defineSite` gives. */
export interface Site extends SiteConfig, SiteMark {}

/**
 * The site's settings, said once. Use the result in the root's `handle.seo`, and pass or spread it
 * into each server factory. It ships to the browser.
 * @example export const site = defineSite({ siteName: "Northwind", shareImage: true });
 */
export function defineSite(config: SiteConfig): Site {
  return { ...config, [SITE]: Object.keys(config ?? {}) };
}

export function isSite(value: unknown): value is Site {
  return SITE in Object(value);
}
