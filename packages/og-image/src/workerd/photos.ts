import { imageMeta } from "image-meta";
import type { Renderer as Takumi } from "takumi-js/wasm";
import { SAMPLE_SIDE } from "../draw/backdrops.js";
import { BrokenPhotoError, type Job } from "../draw/renderer.js";
import { slotOf, walk } from "../card/scene/scene.js";

// Workers have no sharp, so photos go to the engine unprocessed, and CSS does the blurring and
// rotation.

const UNREADABLE = "it is no readable JPEG, PNG, WebP, GIF or SVG";

/** Degrees clockwise for each EXIF orientation that cameras write. */
const TURNS: Record<number, number | undefined> = { 3: 180, 6: 90, 8: 270 };

/** Throws if a photo cannot be used, judged from its header before anything is decoded. */
export function checkHeader(bytes: Uint8Array, source: number, maxPixels: number): void {
  const reason = refuse(bytes, maxPixels);
  if (reason) throw new BrokenPhotoError([{ source, reason }]);
}

export function hasNoAlpha({ sources }: Job, source: number): boolean {
  return imageMeta(sources[source] as Uint8Array).type === "jpg";
}

/** A few RGBA pixels of a photo. Rejects if it does not decode. */
export function sample(engine: Takumi, { sources }: Job, source: number): Promise<Uint8Array> {
  const size = { width: SAMPLE_SIDE, height: SAMPLE_SIDE };
  return engine
    .render(
      { type: "image", src: sources[source] as Uint8Array, ...size },
      { ...size, format: "raw" },
    )
    .catch(() => Promise.reject(new BrokenPhotoError([{ source, reason: UNREADABLE }])));
}

function refuse(bytes: Uint8Array, maxPixels: number): string | undefined {
  try {
    const { type = "", width = 0, height = 0 } = imageMeta(bytes);
    if (width * height > maxPixels) return `it has over ${maxPixels} pixels (limits.photoPixels)`;
    if (/^(jpg|png|webp|gif|svg)$/.test(type)) return;
  } catch {
    // Not an image.
  }
  return UNREADABLE;
}

/** Makes the tree's photos blurred and upright. */
export function stylePhotos({ tree, photos, sources }: Job): void {
  walk(tree, ({ props: { src, style } }) => {
    const photo = slotOf(photos, src);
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
}
