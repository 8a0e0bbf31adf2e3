import { Renderer } from "takumi-js/node";
import { timed } from "../../draw/renderer.js";
import { photoRef } from "../../card/scene/scene.js";
import { storedPng } from "./encode.js";
import type { Draw } from "../../draw/engine.js";
import { toTakumi } from "../../draw/takumi-scene.js";

const renderer = new Renderer({ cacheMaxBytes: 8 * 1024 * 1024 });

export const draw: Draw = async ({ tree, photos, fonts, emoji, lossless, timings }) => {
  const { node, options, images } = await timed(timings, "layout", () =>
    toTakumi(renderer, tree, fonts, emoji),
  );
  return timed(timings, "raster", async () => {
    // Takumi takes raw pixels too, but is three times slower with them.
    const files = await Promise.all(photos.map(storedPng));
    files.forEach((data, index) => images.push({ src: photoRef(index), data, cache: "none" }));
    const bytes = await renderer.render(node, {
      ...options,
      images,
      format: lossless ? "png" : "raw",
    });
    return lossless ? { png: bytes } : { rgba: bytes };
  });
};
