import type { ReactNode } from "react";
// The build replaces this package with a patched copy: see patches/satori.
import satori, { type SatoriOptions } from "satori";
import type { SceneNode } from "../../card/scene/scene.js";
import type { Size } from "../../card/size.js";
import { timed } from "../../draw/renderer.js";
import { dropBackdropFilters } from "./backdrop-filters.js";
import type { Open } from "./drawing.js";
import { rasterise } from "./rasterise.js";
import { satoriFonts } from "./satori-fonts.js";
import { emojiImages, openSlots, toElement } from "./satori-input.js";
import { unknownClassesIn } from "./unknown-classes.js";

const SPACE = /<text x="([^"]+)" y="[^"]+" width="([^"]+)"[^>]*> </g;

export const open: Open = async ({ job, files, text, timings, warnings }) => {
  const { tree, size } = job;
  const { stubs, place } = openSlots(job, files);

  warnings.push(...dropBackdropFilters(tree));
  const fonts = await satoriFonts(text);
  const graphemeImages = emojiImages(text.emoji);
  const layOut = (root: SceneNode, options?: Partial<SatoriOptions>): Promise<string> =>
    timed(timings, "layout", () =>
      satori(toElement(root, stubs) as ReactNode, { ...size, fonts, graphemeImages, ...options }),
    );

  return {
    reportsSpaces: true,

    async boxes(row) {
      const boxes: Array<Size & { left: number }> = [];
      const svg = await layOut(row, {
        embedFont: false,
        onNodeDetected: (box) => void boxes.push(box),
      });
      const spaces = Array.from(svg.matchAll(SPACE), ([, x, width]) => ({
        x: Number(x),
        width: Number(width),
      }));
      return boxes.slice(1).map(({ left, width, height }) => ({
        width,
        height,
        spaces: spaces
          .map((space) => ({ start: space.x - left, end: space.x - left + space.width }))
          .filter(({ start }) => start >= 0 && start < width),
      }));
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
      const placed = await timed(timings, "decode", () => place(svg));
      return {
        rgba: await timed(timings, "raster", () =>
          rasterise(placed.svg, placed.photos, size, "#fff"),
        ),
      };
    },
  };
};
