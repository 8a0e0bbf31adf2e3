import { imageMeta } from "image-meta";
import type { Shape } from "../../card/templates/look.js";

/** A photo's shape, upright, if its header can be read. */
export function photoShape(bytes: Uint8Array): Shape | undefined {
  try {
    const { width = 0, height = 0, orientation = 1, type } = imageMeta(bytes);
    const [across, down] = orientation > 4 ? [height, width] : [width, height];
    if (across && down) return { ratio: across / down, width: type === "svg" ? Infinity : across };
  } catch {
    // The renderer says what is wrong with it.
  }
}
