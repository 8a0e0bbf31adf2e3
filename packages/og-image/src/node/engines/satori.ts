import type { ReactNode } from "react";
// The build puts a patched copy in its place: see patches/satori.
import satori, { type SatoriOptions } from "satori";
import type { SceneNode } from "../../card/scene/scene.js";
import type { Size } from "../../card/size.js";
import { timed } from "../../draw/renderer.js";
import type { PhotoFile } from "../photos/photo-file.js";
import { cutBeforeLayout } from "../photos/placement.js";
import { dropBackdropFilters } from "./backdrop-filters.js";
import type { Open } from "./drawing.js";
import { placePhotos } from "./place-photos.js";
import { rasterise } from "./rasterise.js";
import { satoriFonts } from "./satori-fonts.js";
import { emojiImages, stub, toElement } from "./satori-input.js";
import { unknownClassesIn } from "./unknown-classes.js";

export const open: Open = async ({ job, files, text, timings, warnings }) => {
  const { tree, size } = job;
  const slots = job.photos.map((slot) => ({ ...slot, file: files[slot.source] as PhotoFile }));
  const stubs = slots.map(({ file }, index) => stub(file.natural, index));
  // These decode on other threads during layout, which then asks for the very same cuts.
  for (const { file, ...slot } of slots)
    if (slot.isFixed)
      file.decode(cutBeforeLayout(slot, file.natural, file.isVector, size)).catch(() => {});

  warnings.push(...dropBackdropFilters(tree));
  const fonts = await satoriFonts(text);
  const graphemeImages = emojiImages(text.emoji);
  const layOut = (root: SceneNode, options?: Partial<SatoriOptions>): Promise<string> =>
    timed(timings, "layout", () =>
      satori(toElement(root, stubs) as ReactNode, { ...size, fonts, graphemeImages, ...options }),
    );

  return {
    async boxes(row) {
      const boxes: Size[] = [];
      await layOut(row, { embedFont: false, onNodeDetected: (box) => void boxes.push(box) });
      return boxes.slice(1);
    },

    async runs(root) {
      const svg = await layOut(root, { embedFont: false });
      return [...svg.matchAll(/<text [^>]*?\by="([^"]+)"[^>]*>([^<]*)/g)].map(
        ([, y, text = ""]) => ({
          text,
          y: Number(y),
        }),
      );
    },

    async draw() {
      const svg = await layOut(tree);
      const unknown = unknownClassesIn(tree);
      if (unknown.length)
        warnings.push(
          `satori does not know the classes ${unknown.join(", ")}. Use \`style\` for them.`,
        );
      const placed = await timed(timings, "decode", () =>
        placePhotos(svg, (href) => slots[stubs.indexOf(href)]),
      );
      return {
        rgba: await timed(timings, "raster", () =>
          rasterise(placed.svg, placed.photos, size, "#fff"),
        ),
      };
    },
  };
};
