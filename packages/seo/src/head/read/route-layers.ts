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
    // A handle beats its route's export, so that a route can move over field by field.
    if (exported)
      layers.push(
        ...read.loaded.map((layer) => belowExport(layer, exported)),
        exported,
        ...read.own,
      );
    else layers.push(...read.own, ...read.loaded);
  }

  // `<Meta />` writes the last export's title and description, whichever route it is of.
  if (lastExport) lastExport.route = { ...lastExport.route, isShared: false };
  if (lastExport) checkInheritedNoIndex(layers, exportLayers, lastExport);
  if (lastExport?.route.isAncestor && !state.isShell) adoptPageTags(lastExport, state.basename);
  return lastExport ? withSiteCardsBelow(lastExport, layers) : layers;
}

/** The site's `shareImage` is for pages that have no image, so it does not beat one that `<Meta />` would write. */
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

/** Under `<Meta />`, a page with an export of its own did not get the `noindex` of a parent's. */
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
 * A loader's `seo` key lies below the export that writes it out. Its nodes go if the export has them
 * too, where they may have gained ids and absolute URLs.
 */
function belowExport({ route, fields }: Layer, exported: Layer): Layer {
  const types = exported.fields.jsonLd?.map((node) => `${node["@type"]}`) ?? [];
  const jsonLd = fields.jsonLd?.filter((node) => !types.includes(`${node["@type"]}`));
  return { route, fields: jsonLd ? { ...fields, jsonLd } : fields };
}

/**
 * `<Meta />` gives a page with no export its nearest parent's, canonical and all. So that is the
 * page's too, unless it names the parent's own URL, which would make every page below a duplicate.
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
