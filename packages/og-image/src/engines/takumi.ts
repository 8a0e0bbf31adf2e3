import sharp from "sharp";
import type { Node, RgbaImage } from "takumi-js/helpers";
import { Renderer } from "takumi-js/node";
import { timed } from "../render/renderer.js";
import { photoRef } from "../scene/scene.js";
import { storedPng } from "./encode.js";
import type { Draw, Pixels } from "./engine.js";
import { toTakumi } from "./takumi-scene.js";

const renderer = new Renderer({ cacheMaxBytes: 8 * 1024 * 1024 });

export const draw: Draw = async ({ tree, photos, fonts, emoji, lossless, timings }) => {
  const { node, options, images } = await timed(timings, "layout", () =>
    toTakumi(renderer, tree, fonts, emoji),
  );
  return timed(timings, "raster", async () => {
    await Promise.all(
      photos.map(async (photo, index) => {
        const src = photoRef(index);
        const element = findImage(node, src);
        // An element takes raw pixels; a CSS background takes only a file.
        if (element) element.src = await rgba(photo);
        else images.push({ src, data: await storedPng(photo), cache: "none" });
      }),
    );
    const bytes = await renderer.render(node, {
      ...options,
      images,
      format: lossless ? "png" : "raw",
    });
    return lossless ? { png: bytes } : { rgba: bytes };
  });
};

function findImage(node: Node, src: string): Extract<Node, { type: "image" }> | undefined {
  if (node.type === "image") return node.src === src ? node : undefined;
  return node.type === "container"
    ? node.children?.map((child) => findImage(child, src)).find(Boolean)
    : undefined;
}

async function rgba({ data, ...raw }: Pixels): Promise<RgbaImage> {
  return {
    width: raw.width,
    height: raw.height,
    data: raw.channels === 4 ? data : await sharp(data, { raw }).ensureAlpha().raw().toBuffer(),
  };
}
