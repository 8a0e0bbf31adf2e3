import { reportThrow } from "../../model/problems/failures.js";
import { report } from "../../model/problems/report.js";
import { withScope } from "../../model/problems/scope.js";
import { parseUrl, trimSlash } from "../../model/url.js";
import { runsExport, type ExportResult, type ExportResults } from "./call-exports.js";
import { readDescriptors } from "./descriptors.js";
import type { Layer } from "./layer.js";
import type { ReadRoute, ReadRoutes } from "./routes.js";

/** The page's layers, root first: those of the routes' configs, and those of their `meta` exports. */
export function layersOf({ state, routes }: ReadRoutes, results: ExportResults = {}): Layer[] {
  const layers: Layer[] = [];
  const inherited: unknown[] = [];
  const exportLayers: Layer[] = [];
  let lastExport: Layer | undefined;

  for (const read of routes) {
    const result = results[read.route.id];
    const exported = result && readExport(read, result, inherited);
    if (exported) exportLayers.push(exported);
    if (runsExport(read)) lastExport = exported;
    if (result && "descriptors" in result) inherited.push(...[result.descriptors].flat(2));
    // `handle.seo` wins over the same route's `meta` export, so that a route can be migrated one
    // field at a time.
    if (exported)
      layers.push(
        ...read.loaded.map((layer) => belowExport(layer, exported)),
        exported,
        ...read.own,
      );
    else layers.push(...read.own, ...read.loaded);
  }

  // `<Meta />` writes the deepest export's title and description even if that export is a layout's,
  // so they count as the page's own.
  if (lastExport) lastExport.route = { ...lastExport.route, isShared: false };
  if (lastExport) checkInheritedNoIndex(layers, exportLayers, lastExport);
  if (lastExport?.route.isAncestor && !state.isShell) adoptPageTags(lastExport, state.basename);
  return lastExport ? withSiteCardsBelow(lastExport, layers) : layers;
}

/**
 * Moves the site's `shareImage` before the deepest `meta` export, so that the export's `og:image`
 * wins. The site's card is only for pages with no image.
 */
function withSiteCardsBelow(lastExport: Layer, layers: Layer[]): Layer[] {
  const position = layers.indexOf(lastExport);
  const cards: Layer[] = [];
  const rest = layers.slice(position).map((layer) => {
    const { shareImage, ...fields } = layer.fields;
    if (!layer.route.isSite || !shareImage) return layer;
    cards.push({ ...layer, fields: { shareImage } });
    return { ...layer, fields };
  });
  return [...layers.slice(0, position), ...cards, ...rest];
}

/**
 * Warns if the page inherits `noindex` from a parent's `meta` export. With `<Meta />`, a page that
 * had its own export did not.
 */
function checkInheritedNoIndex(layers: Layer[], exportLayers: Layer[], last: Layer): void {
  const decides = layers.filter(({ fields }) => "noindex" in (fields.robots ?? {})).at(-1);
  if (decides?.fields.robots?.noindex && decides !== last && exportLayers.includes(decides))
    report("parentNoIndex", "meta", decides.route.id, last.route.id);
}

/** @param inherited The descriptors of the exports above this one. */
function readExport(
  { route, mayLackData }: ReadRoute,
  result: ExportResult,
  inherited: unknown[],
): Layer | undefined {
  try {
    if ("thrown" in result) throw result.thrown;
    const read = (): Layer => ({ route, fields: readDescriptors(result.descriptors, inherited) });
    return withScope({ route: route.id }, read);
  } catch (cause) {
    if (!mayLackData) reportThrow("meta", cause, route.id);
  }
}

/**
 * A loader's `seo` key is merged before the `meta` export that renders it. Its JSON-LD nodes are
 * dropped if the export has the same types, since the export's copies may have gained ids and
 * absolute URLs and would not match.
 */
function belowExport({ route, fields }: Layer, exported: Layer): Layer {
  const types = exported.fields.jsonLd?.map((node) => `${node["@type"]}`) ?? [];
  const jsonLd = fields.jsonLd?.filter((node) => !types.includes(`${node["@type"]}`));
  return { route, fields: jsonLd ? { ...fields, jsonLd } : fields };
}

/**
 * `<Meta />` gives a page with no `meta` export its nearest parent's tags, including the canonical.
 * The page keeps those here too, unless they name the parent's own URL, which would mark every
 * child page as a duplicate.
 */
function adoptPageTags({ route, fields: { meta = [] } }: Layer, basename = ""): void {
  const parentPaths = ["", trimSlash(basename)].map((base) => trimSlash(base + route.path));
  const namesParent = (href?: string): boolean => {
    const url = parseUrl(href, "https://_");
    return !!url && parentPaths.includes(trimSlash(url.pathname));
  };
  const ofParent = meta.filter(({ value }) => namesParent(value)).map((tag) => tag.pageTag);
  for (const tag of meta) {
    tag.isAdopted = !ofParent.includes(tag.pageTag);
    if (tag.pageTag && !tag.isAdopted) report("parentUrl", "meta", tag.pageTag, route.id);
  }
}
