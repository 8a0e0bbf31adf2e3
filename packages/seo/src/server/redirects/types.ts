import * as z from "zod/mini";
import { isRecord, list } from "../../model/values.js";
import { isFunction } from "../options.js";

/**
 * Old paths and their new ones, without the basename. `null` is a page that is gone for good.
 * @example { "/blog/:slug": "/journal/:slug", "/docs/*": "https://docs.example/*", "/retired": null }
 */
export type RedirectMap = Readonly<Record<string, string | null>>;

/**
 * Asked only when the app answers 404. It gives the new path or URL, `null` for a page that is gone
 * for good, or `undefined` if it does not know the path.
 * @param path Decoded, with no basename, query or slash at its end.
 */
export type RedirectLookup = (
  path: string,
  args: { request: Request; context: unknown },
) => string | null | undefined | Promise<string | null | undefined>;

/** A map, a function, or one of each. */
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
