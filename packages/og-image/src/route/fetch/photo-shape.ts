import { imageMeta } from "image-meta";

/** A photo's width over its height, upright, if its header can be read. */
export function photoShape(bytes: Uint8Array): number | undefined {
  try {
    const { width = 0, height = 0, orientation = 1 } = imageMeta(bytes);
    if (width && height) return orientation > 4 ? height / width : width / height;
  } catch {
    // The renderer says what is wrong with it.
  }
}
