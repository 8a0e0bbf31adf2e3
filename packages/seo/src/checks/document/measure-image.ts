import { imageMeta } from "image-meta";
import type { ImageFacts } from "./page-facts.js";

/** Measures a share image by its bytes, whatever its Content-Type says. */
export function measureImage(bytes: Uint8Array): ImageFacts {
  try {
    const { type = "", width = 0, height = 0 } = imageMeta(bytes);
    if (/^(jpg|png|gif|webp|avif)$/.test(type))
      return { bytes: bytes.length, width, height, type: `image/${type.replace("jpg", "jpeg")}` };
  } catch {
    // Not an image.
  }
  return { problem: "it is not a JPEG, PNG, GIF or WebP" };
}
