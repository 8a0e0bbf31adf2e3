import { report } from "../../model/problems/report.js";
import type { Layer, LayerFields, Tag } from "../read/layer.js";
import { COMMON_FIELDS, OPEN_GRAPH_TYPES } from "../standards/open-graph.js";
import { isReplaced } from "../standards/tag-identity.js";
import { mergeFields } from "./merge-fields.js";
import type { Merged } from "./merged.js";
import { replacedTags } from "./replaced-tags.js";
import { withoutFallbacks } from "./route-tags.js";

export function mergeLayers(layers: readonly Layer[]): Merged {
  const merged: Merged = { jsonLd: [], breadcrumb: [], meta: [], sources: {} };
  for (const layer of withoutFallbacks(layers)) {
    const own = layer.route.isAncestor ? inheritable(layer.fields) : layer.fields;
    const fields = withParentGoogleBot(own, merged);
    dropReplaced(merged, fields);
    mergeFields(merged, fields, layer);
    dropOtherTypes(merged, layer);
  }
  return merged;
}

/**
 * The fields that an ancestor route passes down: all but those that name its own page, such as
 * `url` and `canonical`.
 */
function inheritable(all: LayerFields): LayerFields {
  const fields = { ...all };
  delete fields.url;
  delete fields.canonical;
  if (Array.isArray(fields.alternates)) delete fields.alternates;
  if (fields.meta) fields.meta = fields.meta.filter((tag) => !tag.pageTag || tag.isAdopted);
  const isListing = fields.jsonLd?.some((node) => node["@type"] === "CollectionPage");
  return isListing ? withoutItems(fields) : fields;
}

/**
 * Removes a collection's item list and photos. They belong to the pages below it, so each of those
 * would inherit its siblings'.
 */
function withoutItems(listing: LayerFields): LayerFields {
  const fields = { ...listing };
  delete fields.media;
  fields.jsonLd = listing.jsonLd?.filter((node) => node["@type"] !== "ItemList");
  if (fields.shareImage?.template === "collection") {
    fields.shareImage = { ...fields.shareImage };
    delete fields.shareImage.template;
    delete fields.shareImage.props;
  }
  return fields;
}

/**
 * A raw `googlebot` tag is written as given, so the parent's directives that it does not mention
 * are appended to its content.
 */
function withParentGoogleBot(fields: LayerFields, { googleBot: parent }: Merged): LayerFields {
  const { googleBot, meta } = fields;
  if (!parent || !googleBot || !meta) return fields;
  const kept = Object.keys(parent).map((name) => !(name in googleBot) && parent[name]);
  const extend = (tag: Tag): Tag => ({
    ...tag,
    descriptor: { ...tag.descriptor, content: [tag.value, ...kept].filter(Boolean).join() },
  });
  return {
    ...fields,
    meta: meta.map((tag) => (tag.names.includes("googlebot") ? extend(tag) : tag)),
  };
}

/**
 * Drops the inherited tags that this layer sets again, whether either side set them as a field or
 * as a raw tag.
 */
function dropReplaced(merged: Merged, fields: LayerFields): void {
  const { meta, openGraph, twitter } = merged;
  if (meta.length === 0 && !openGraph && !twitter) return;
  const replaced = replacedTags(fields, merged);
  merged.meta = meta.filter((tag) => !isReplaced(tag, replaced));
  for (const field of ["title", "description", "image"]) {
    if (replaced.has(`og:${field}`))
      merged.openGraph &&= { ...merged.openGraph, [field]: undefined };
    if (replaced.has(`twitter:${field}`))
      merged.twitter &&= { ...merged.twitter, [field]: undefined };
  }
}

function dropOtherTypes({ openGraph = {} }: Merged, { route }: Layer): void {
  const { type = "website" } = openGraph;
  for (const field in openGraph) {
    if (openGraph[field] && !COMMON_FIELDS.includes(field) && !OPEN_GRAPH_TYPES[type]?.[field]) {
      report("otherType", `openGraph.${field}`, type, route.id);
      openGraph[field] = undefined;
    }
  }
}
