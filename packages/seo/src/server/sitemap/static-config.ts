import { mergeLayers } from "../../head/merge/merge-layers.js";
import { isNoIndex, type Merged } from "../../head/merge/merged.js";
import { readDescriptors } from "../../head/read/descriptors.js";
import type { Layer } from "../../head/read/layer.js";
import { call } from "../../head/read/parsers.js";
import { readSource, sourcesOf } from "../../head/read/handle.js";
import { withoutSettings } from "../../head/read/site.js";
import { isHookError, withoutHookWarning } from "../../model/outside-react.js";
import { quietly } from "../../model/problems/scope.js";
import { trimSlash } from "../../model/url.js";
import { fields, list } from "../../model/values.js";
import { pathOf, type BuildRoute } from "./route-table.js";

// What routes say without their loaders' data. Nothing here warns: the pages report their own faults
// when they are rendered.

const DATA = ["data", "loaderData", "matches"];

/**
 * @param unknown The arguments that are not known here. A function that reads one of them is
 * ignored.
 */
export function staticConfig(
  chain: BuildRoute[],
  pathname: string,
  origin?: string,
  unknown: string[] = DATA,
): Merged {
  return quietly(() =>
    mergeLayers(chain.flatMap((_, depth) => handleLayers(chain, depth, pathname, origin, unknown))),
  );
}

/**
 * The id of the route whose handle makes all of a route's pages noindex, whatever their parameters.
 * `sitemap: true` says that their data lifts it.
 */
export function noIndexRoute(chain: BuildRoute[]): string | undefined {
  const pathname = pathOf(chain);
  const unknown = [...DATA, "params", "pathname", "search"];
  const configOf = (length: number): Merged =>
    staticConfig(chain.slice(0, length), pathname, undefined, unknown);
  const config = configOf(chain.length);
  if (!isNoIndex(config) || isListedBelow(config, chain)) return;
  return chain.find((_, depth) => isNoIndex(configOf(depth + 1)))?.id;
}

/**
 * Whether a route below the root has `sitemap: true`. The root's does not count, since it only
 * vouches for `meta` exports that call hooks.
 */
function isListedBelow({ sitemap, sources }: Merged, [root]: BuildRoute[]): boolean {
  return sitemap === true && sources.sitemap?.id !== root?.id;
}

function handleLayers(
  chain: BuildRoute[],
  depth: number,
  pathname: string,
  origin?: string,
  unknown = DATA,
): Layer[] {
  const { id, module } = chain[depth] as BuildRoute;
  const isAncestor = trimSlash(pathOf(chain.slice(0, depth + 1))) !== trimSlash(pathname);
  const args = { id, origin, pathname, search: "", hash: "", params: {} };
  for (const name of unknown) Object.defineProperty(args, name, { get: needsData });

  return sourcesOf(module.handle).flatMap((source) => {
    // A function that reads data says nothing here; a plain field beside one still does.
    const parts =
      typeof source === "function"
        ? [source]
        : Object.entries(fields(withoutSettings(source))).map((field) =>
            Object.fromEntries([field]),
          );
    return parts.flatMap((part) => {
      try {
        return readSource(part, args, { id, isAncestor });
      } catch {
        return [];
      }
    });
  });
}

function needsData(): never {
  throw new Error("Loader data is not available to the sitemap");
}

/**
 * Whether the page is noindex whatever its data. A `meta` export is one function for all of a page's
 * tags, and mostly reads data for the title. So it is run on made-up data, in which fields end at one
 * depth after another, and its noindex counts if every run that gets through has it. An export that
 * calls a hook cannot run here at all, so the answer is then `"unknown"`.
 */
export function isAlwaysNoIndex(
  chain: BuildRoute[],
  pathname: string,
  config: Merged,
): boolean | "unknown" {
  if (!chain.some(({ module }) => module.meta)) return isNoIndex(config);
  const verdicts: boolean[] = [];
  let callsHook = false;
  for (const depth of [0, 1, 2, 3, 4]) {
    try {
      const run = (): boolean => isNoIndexWith(standIn(depth), chain, pathname, config);
      verdicts.push(withoutHookWarning(() => quietly(run)));
    } catch (cause) {
      callsHook ||= isHookError(cause);
    }
  }
  if (callsHook) return isNoIndex(config) || "unknown";
  return verdicts.length ? verdicts.every(Boolean) : isNoIndex(config);
}

function standIn(depth: number): object | undefined {
  const get = (target: object, key: string | symbol): unknown =>
    typeof key === "symbol" || key in target ? Reflect.get(target, key) : standIn(depth - 1);
  return depth ? new Proxy({}, { get }) : undefined;
}

function isNoIndexWith(
  data: unknown,
  chain: BuildRoute[],
  pathname: string,
  config: Merged,
): boolean {
  const location = { pathname, search: "", hash: "" };
  const shared = { data, loaderData: data, params: {} };
  const matches = chain.map(({ id, module: { handle } }) => ({
    ...shared,
    id,
    handle,
    pathname,
    meta: [] as unknown[],
  }));
  const exported = matches.map((match, depth): Layer[] => {
    const { meta } = (chain[depth] as BuildRoute).module;
    match.meta = meta
      ? list(call(meta, { ...shared, location, matches }))
      : (matches[depth - 1]?.meta ?? []);
    return meta ? [{ route: { id: match.id }, fields: readDescriptors(match.meta) }] : [];
  });
  if (!config.routeMeta) {
    // `<Meta />` writes the nearest export alone, beside any tag of `<Seo />`.
    const nearest = exported.flat().slice(-1);
    return isNoIndex(config) || isNoIndex(mergeLayers(nearest));
  }
  return isNoIndex(
    mergeLayers(
      exported.flatMap((layers, depth) => [...layers, ...handleLayers(chain, depth, pathname)]),
    ),
  );
}
