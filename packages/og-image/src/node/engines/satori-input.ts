import { toBase64 } from "../../base/bytes.js";
import { PHOTO_REF, type SceneNode } from "../../card/scene/scene.js";
import type { Size } from "../../card/size.js";
import type { Job } from "../../draw/renderer.js";
import type { PhotoFile } from "../photos/photo-file.js";
import { cutBeforeLayout } from "../photos/placement.js";
import { placePhotos } from "./place-photos.js";

// A job in the forms that satori takes.

export function emojiImages(emoji: Map<string, Uint8Array>): Record<string, string> {
  return Object.fromEntries(
    [...emoji].map(([sign, svg]) => [sign, `data:image/svg+xml;base64,${toBase64(svg)}`]),
  );
}

export interface Slots {
  /** What satori gets in place of each photo. */
  stubs: string[];
  /** Decodes each photo as satori's SVG draws it. */
  place(svg: string): ReturnType<typeof placePhotos>;
}

export function openSlots(job: Job, files: PhotoFile[]): Slots {
  const { size } = job;
  const slots = job.photos.map((slot) => ({ ...slot, file: files[slot.source] as PhotoFile }));
  const stubs = slots.map(({ file }, index) => stub(file.natural, index));
  // Start decoding fixed-size photos now, on sharp's threads, while layout runs. `place` later asks
  // for the same crops and reuses the results.
  for (const { file, ...slot } of slots)
    if (slot.isFixed)
      file.decode(cutBeforeLayout(slot, file.natural, file.isVector, size)).catch(() => {});

  return { stubs, place: (svg) => placePhotos(svg, (href) => slots[stubs.indexOf(href)]) };
}

/** satori needs only a photo's size, so it gets the start of a PNG and never copies the pixels. */
function stub({ width, height }: Size, index: number): string {
  const header = Buffer.alloc(30);
  header.write("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1");
  header.writeUInt32BE(width, 16);
  header.writeUInt32BE(height, 20);
  header.writeUInt32BE(index, 26);
  return `data:image/png;base64,${header.toString("base64")}`;
}

export function toElement(
  { type, props: { children, style, ...attributes } }: SceneNode,
  stubs: string[],
): unknown {
  const fill = (values: object): object =>
    Object.fromEntries(
      Object.entries(values).map(([name, value]) => [
        name,
        typeof value === "string"
          ? value.replace(PHOTO_REF, (_, index) => stubs[index] ?? "")
          : value,
      ]),
    );
  const inner = children.map((child) =>
    typeof child === "string" ? child : toElement(child, stubs),
  );
  return {
    type,
    props: {
      ...fill(attributes),
      style: fill(style),
      children: inner.length > 1 ? inner : inner[0],
    },
  };
}
