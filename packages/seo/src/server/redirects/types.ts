import * as z from "zod/mini";
import { isRecord, list } from "../../model/values.js";
import { isFunction } from "../options.js";

/**
 * Old paths without the basename, each with its new path or URL, which is sent as a 301. `null`
 * marks a page that is gone for good, which answers 410.
 *
 * An old path may hold a query, `:name` for any one segment, or `/*` at its end for everything
 * below it. Exact paths win over patterns, and the first pattern that matches wins over later ones.
 * @example
 * const redirects = {
 *   "/blog/:slug": "/journal/:slug",
 *   "/help/*": "https://help.example/*",
 *   "/products/gift-card": null,
 * };
 */
export type RedirectMap = Readonly<Record<string, string | null>>;

/**
 * A function that looks a path up when the app answers 404. It gets the decoded path, with no
 * basename, query or trailing slash. It returns the new path or URL, `null` for a 410, or
 * `undefined` to keep the 404. If it throws or takes over 3 seconds, the 404 stands.
 */
export type RedirectLookup = (
  path: string,
  args: { request: Request; context: unknown },
) => string | null | undefined | Promise<string | null | undefined>;

/** A map of redirects, a function that looks one up, or both. */
export type Redirects = RedirectMap | RedirectLookup | readonly [RedirectMap, RedirectLookup];

export const redirectsOption: z.ZodMiniType = z.optional(
  z.custom(
    (value) =>
      Array.isArray(value)
        ? value.length === 2 && isMap(value[0]) && isFunction(value[1])
        : isMap(value) || isFunction(value),
    'must be an object such as { "/old": "/new" }, a function, or [object, function]',
  ),
);

function isMap(value: unknown): value is RedirectMap {
  return isRecord(value) && !(value instanceof Map);
}

export function mapOf(redirects: Redirects | undefined): RedirectMap | undefined {
  return list<unknown>(redirects).find(isMap);
}

export function lookupOf(redirects: Redirects | undefined): RedirectLookup | undefined {
  return list<unknown>(redirects).find((item): item is RedirectLookup => isFunction(item));
}
