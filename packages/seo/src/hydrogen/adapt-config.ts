import type { RouterState } from "../head/read/router-state.js";
import { isSettings } from "../head/read/site.js";
import { normalizePath } from "../model/url-policy.js";
import { parseUrl, trimSlash, withoutDataSuffix } from "../model/url.js";
import { fields, isRecord, list, text, type Fields } from "../model/values.js";

/** The fields that Hydrogen has. There, any falsy value inherits. */
const FIELDS = "title titleTemplate description url handle media jsonLd alternates robots".split(
  " ",
);

/** Where a config is used. */
export interface Place {
  /** The site's origin, if the app has set one. */
  origin?: string;
  /** The first `url` among the page's configs, which is the request's. */
  requestUrl?: string;
  /** The router's state. It is missing outside a render. */
  router?: RouterState;
  /**
   * The config's `url` is not this page's, because it comes from a parent route or an earlier
   * navigation.
   */
  isParent?: boolean;
}

/**
 * Converts a Hydrogen config to a Masthead config with the same effect. The input is not changed.
 */
export function adaptConfig(given: unknown, place: Place): unknown {
  if (!isRecord(given) || isSettings(given)) return given;
  const config = Object.fromEntries(
    Object.entries(given).filter(([key, value]) => (FIELDS.includes(key) ? value : value !== null)),
  );
  const url = parseUrl(text(config.url));
  const { origin = url?.origin, router, isParent } = place;
  // Hydrogen needs an absolute `url`, so shops pass `request.url`, and build their JSON-LD from it.
  const isRequest = url && (isParent || !router || isPage(url.href, router));
  const request = isRequest ? url : parseUrl(place.requestUrl);
  if (request && origin) {
    const move = mover(request.host, new URL(origin).origin);
    if (isRequest) config.url = move(url.href);
    config.jsonLd &&= mapText(config.jsonLd, move);
  }
  if (isParent) delete config.url;
  // If the app has set no origin, the canonical uses the request's host, as it does in Hydrogen.
  if (!place.origin && url) config.origin = origin;
  return config;
}

/** A parent's listed alternates, if they name this page. A root loader often builds them from the request. */
export function pageAlternates(config: unknown, router: RouterState): Fields | undefined {
  const { alternates } = fields(config);
  if (list(alternates).some((link) => isPage(text(fields(link).url), router)))
    return { alternates };
}

/** The path that a URL names, without the basename. For a data request's URL, the page's. */
export function pathOf(
  href: string | undefined,
  { basename = "" }: RouterState,
): string | undefined {
  const path = parseUrl(href && withoutDataSuffix(href), "https://_")?.pathname;
  const base = trimSlash(basename);
  return path && normalizePath(`${path}/`.startsWith(`${base}/`) ? path.slice(base.length) : path);
}

function isPage(href: string | undefined, router: RouterState): boolean {
  return !!href && pathOf(href, router) === normalizePath(router.location.pathname);
}

/** Puts URLs that are on `host`, with or without a scheme, on `origin`. */
function mover(host: string, origin: string): (value: string) => string {
  return (value) => {
    const rest = value.replace(/^https?:\/\//, "");
    const path = rest.slice(host.length);
    const isUrl =
      rest.startsWith(host) && (rest === value ? /^\/\S*$/ : /^([/?#]\S*)?$/).test(path);
    return isUrl ? origin + withoutDataSuffix(path) : value;
  };
}

/**
 * @param parents The objects that contain `value`. A cycle is left for the JSON-LD parser to
 * report.
 */
function mapText(value: unknown, map: (text: string) => string, parents: unknown[] = []): unknown {
  if (typeof value === "string") return map(value);
  if (parents.includes(value)) return value;
  const next = (item: unknown): unknown => mapText(item, map, [...parents, value]);
  return mapChildren(value, next);
}

/** A list or a plain object, with each item replaced. Anything else, such as a Date, stays. */
export function mapChildren(
  value: unknown,
  map: (item: unknown, key?: string) => unknown,
): unknown {
  if (Array.isArray(value)) return value.map((item) => map(item));
  if (!isRecord(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, map(item, key)]));
}

/**
 * Finds the site's origin and the request's URL in a page's configs, which are given parent first.
 * @param chosen The origin that the server chose. The last config that has an `origin` overrides
 * it.
 */
export function placeAmong(configs: unknown[], chosen?: string): Place {
  const firstUrl = (values: unknown[]): string | undefined =>
    values.map(text).find((href) => parseUrl(href));
  return {
    origin: firstUrl([...configs.map((config) => fields(config).origin).reverse(), chosen]),
    requestUrl: firstUrl(configs.slice(0, -1).map((config) => fields(config).url)),
  };
}
