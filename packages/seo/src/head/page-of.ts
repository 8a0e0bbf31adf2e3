import { reportFailure } from "../model/log.js";
import { mergeLayers } from "./merge/merge-layers.js";
import type { Layer, PageContext } from "./read/layer.js";
import type { Page } from "./resolve/page.js";
import { resolvePage } from "./resolve/resolve-page.js";

/**
 * Merges and resolves the layers. It never throws: on an error it reports that, and tries again
 * without the deepest layer.
 */
export function pageOf(layers: readonly Layer[], context: PageContext): Page {
  try {
    return resolvePage(mergeLayers(layers), context);
  } catch (cause) {
    reportFailure(`SEO data of route "${layers.at(-1)?.route.id}"`, cause);
    return pageOf(layers.slice(0, -1), layers.length > 0 ? context : {});
  }
}
