import type { Layer, LayerFields, LayerRoute, Tag } from "../read/layer.js";

/** An item of a list that adds up across routes, with the layer that gave it. */
export interface Added<Item> {
  item: Item;
  layer: Layer;
}

type Lists = "jsonLd" | "breadcrumb";

/** The layers, folded into one. */
export interface Merged extends Omit<LayerFields, Lists> {
  jsonLd: Array<Added<NonNullable<LayerFields["jsonLd"]>[number]>>;
  breadcrumb: Array<Added<NonNullable<LayerFields["breadcrumb"]>[number]>>;
  /**
   * The raw tags that no deeper field has replaced. Each therefore wins over the field that writes
   * the same tag.
   */
  meta: Tag[];
  /** The route that last set each field. */
  sources: Partial<Record<keyof LayerFields, LayerRoute>>;
}

/** The value of the first raw tag with this name. */
export function valueOf({ meta }: Merged, name: string): string | undefined {
  return meta.find(({ names }) => names.includes(name))?.value;
}

export function isNoIndex({ robots }: Merged): boolean {
  return !!(robots?.noindex ?? robots?.none);
}
