import { imageMeta } from "image-meta";
import type { Job } from "../draw/renderer.js";
import { photoRef, walk } from "../card/scene/scene.js";

// Without sharp, photos go to the engine as they are, and CSS does what shrinking does on Node.

export const UNREADABLE = "it is no readable JPEG, PNG, WebP, GIF or SVG";

/** Degrees clockwise for each EXIF orientation that cameras write. */
const TURNS: Record<number, number | undefined> = { 3: 180, 6: 90, 8: 270 };

/** Why a photo cannot be used, judged from its header before anything is decoded. */
export function refuse(bytes: Uint8Array, maxPixels: number): string | undefined {
  try {
    const { type = "", width = 0, height = 0 } = imageMeta(bytes);
    if (width * height > maxPixels) return `it has over ${maxPixels} pixels (limits.photoPixels)`;
    if (/^(jpg|png|webp|gif|svg)$/.test(type)) return;
  } catch {
    // Not an image.
  }
  return UNREADABLE;
}

/** A copy of the tree in which photos are blurred and upright. */
export function stylePhotos({ tree, photos, sources }: Job): Job["tree"] {
  const copy = structuredClone(tree);
  walk(copy, ({ props: { src, style } }) => {
    const photo = photos.find((_, index) => src === photoRef(index));
    if (!photo) return;
    const { source, blur, width, height } = photo;
    if (blur) style.filter = `blur(${blur}px)`;
    const turn = TURNS[imageMeta(sources[source] as Uint8Array).orientation ?? 1];
    if (!turn || !width || !height) return;
    style.transform = `${style.transform ?? ""} rotate(${turn}deg)`;
    // The box is laid on its side, with margins that keep the room it takes the same.
    if (turn !== 180)
      Object.assign(style, {
        width: height,
        height: width,
        margin: `${(height - width) / 2}px ${(width - height) / 2}px`,
      });
  });
  return copy;
}
