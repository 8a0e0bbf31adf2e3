import type { Layer, LayerFields } from "../read/layer.js";

const TEXT_TAGS = [
  "<title>",
  "description",
  "og:title",
  "og:description",
  "twitter:title",
  "twitter:description",
];

/** Whether `routeTags` is on. The deepest layer that sets it decides. */
export function usesRouteTags(layers: readonly Layer[]): boolean {
  return !!layers.filter(({ fields }) => "routeTags" in fields).at(-1)?.fields.routeTags;
}

/**
 * Under `routeTags`, a page takes no title or description from the site or a layout. Its route may
 * render its own, which cannot be seen from here, and React would write both.
 */
export function withoutFallbacks(layers: readonly Layer[]): readonly Layer[] {
  if (!usesRouteTags(layers)) return layers;
  return layers.map((layer) =>
    layer.route.isShared ? { ...layer, fields: withoutTextFields(layer.fields) } : layer,
  );
}

function withoutTextFields(all: LayerFields): LayerFields {
  const fields = withoutText(all);
  if (all.openGraph) fields.openGraph = withoutText(all.openGraph);
  if (all.twitter) fields.twitter = withoutText(all.twitter);
  if (all.meta)
    fields.meta = all.meta.filter(({ names }) => !names.some((name) => TEXT_TAGS.includes(name)));
  return fields;
}

function withoutText<Fields extends { title?: unknown; description?: unknown }>(
  fields: Fields,
): Fields {
  const copy = { ...fields };
  delete copy.title;
  delete copy.description;
  return copy;
}
