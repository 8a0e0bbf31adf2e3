import { fields, list } from "../../model/values.js";
import type { SitemapEntry } from "./entry-types.js";
import type { BuildRoute, RouteManifest } from "./route-table.js";
import type { ListSource } from "./source-types.js";

// remix-seo has each route list its own pages, in `handle.getSitemapEntries`.

/**
 * The name of the source that holds these entries. An app's own source cannot start with `_`, so it
 * cannot clash.
 */
export const HANDLES = "_handles";

type GetEntries = (request: Request) => unknown;

/** Such a route is listed only as its function says, so `null` keeps it out. The root's does not count. */
export function entriesFunctionOf({ parentId, module }: BuildRoute): GetEntries | undefined {
  const { getSitemapEntries } = fields(module.handle);
  if (!parentId || typeof getSitemapEntries !== "function") return;
  return (request) => getSitemapEntries.call(module.handle, request);
}

/** Nothing if no route has such a function. */
export function handleSource(routes: RouteManifest): ListSource<unknown> | undefined {
  const functions = Object.values(routes).flatMap(
    (route) => (route && entriesFunctionOf(route)) ?? [],
  );
  if (functions.length === 0) return;
  return async ({ request }) => {
    const results = await Promise.all(functions.map(async (get) => list(await get(request))));
    return results.flat().filter(Boolean).map(toEntry);
  };
}

/** The values are checked later, as any source's are. */
function toEntry(given: unknown): SitemapEntry {
  const { route, lastmod, changefreq, priority } = fields(given);
  return { url: route === "" ? "/" : route, lastmod, changefreq, priority } as SitemapEntry;
}
