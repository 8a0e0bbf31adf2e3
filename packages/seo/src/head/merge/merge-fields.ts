import type { Layer, LayerFields, Tag } from "../read/layer.js";
import { COMMON_FIELDS } from "../standards/open-graph.js";
import { PAGE_FACTS } from "../standards/tag-identity.js";
import type { Added, Merged } from "./merged.js";

type Field = keyof LayerFields;

/** Gives a field's merged value. `child` is missing where the layer clears the field. */
type Strategy<Name extends Field> = (
  parent: Merged[Name],
  child: LayerFields[Name],
  layer: Layer,
) => Merged[Name];

/** The fields of `shareImage` that hold for any template. */
const CARD_SETTINGS = ["enabled", "path", "files", "size", "version", "query", "replaces"];

/** How each field merges with its parent's value. A field that is not listed replaces it. */
const STRATEGIES: { [Name in Field]?: Strategy<Name> } = {
  robots: byField,
  googleBot: byField,
  twitter: byField,
  verification: byField,
  openGraph: (parent, child) => byFieldOfKind(parent, child, "type", COMMON_FIELDS),
  shareImage: mergeShareImage,
  jsonLd: append,
  breadcrumb: append,
  meta: appendTags,
};

/** Lays a layer's fields over what has been merged so far. */
export function mergeFields(merged: Merged, fields: LayerFields, layer: Layer): void {
  for (const name of Object.keys(fields) as Field[]) {
    mergeField(merged, name, fields[name], layer);
    merged.sources[name] = layer.route;
  }
}

function mergeField<Name extends Field>(
  merged: Merged,
  name: Name,
  child: LayerFields[Name],
  layer: Layer,
): void {
  const strategy: Strategy<Name> | undefined = STRATEGIES[name];
  // A field with no strategy has the same type before and after merging.
  merged[name] = strategy ? strategy(merged[name], child, layer) : (child as Merged[Name]);
}

function byField<Value extends object>(parent?: Value, child?: Value): Value | undefined {
  return child && { ...parent, ...child };
}

/**
 * Merges by field. If the child changes `kind` (the Open Graph type, or the card's template), only
 * the parent's `common` fields are kept.
 */
function byFieldOfKind<Value extends object>(
  parent: Value | undefined,
  child: Value | undefined,
  kind: keyof Value,
  common: readonly string[],
): Value | undefined {
  const isNewKind = parent && child && kind in child && child[kind] !== parent[kind];
  if (!isNewKind) return byField(parent, child);
  const kept = Object.entries(parent).filter(([name]) => common.includes(name));
  return { ...Object.fromEntries(kept), ...child };
}

/** A route's `version` adds to the site's, so that raising the site's gives every card a new URL. */
function mergeShareImage(
  parent: Merged["shareImage"],
  child: LayerFields["shareImage"],
): Merged["shareImage"] {
  const merged = byFieldOfKind(parent, child, "template", CARD_SETTINGS);
  if (!parent?.version || !child?.version) return merged;
  return { ...merged, version: `${parent.version} ${child.version}` };
}

function append<Item>(
  parent: Array<Added<Item>>,
  child: Item[] | undefined,
  layer: Layer,
): Array<Added<Item>> {
  return child ? [...parent, ...child.map((item) => ({ item, layer }))] : [];
}

/**
 * Appends raw tags. `meta: null` clears the inherited ones, except a title, description or
 * canonical, which their own fields clear.
 */
function appendTags(parent: Tag[], child?: Tag[]): Tag[] {
  if (child) return [...parent, ...child];
  return parent.filter(({ names: [name = ""] }) => PAGE_FACTS.includes(name));
}
