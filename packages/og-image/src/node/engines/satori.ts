import { Resvg } from "@resvg/resvg-js";
import { LRUCache } from "lru-cache";
import type { ReactNode } from "react";
import type { Font, FontWeight } from "satori";
import { toBase64 } from "../../base/bytes.js";
import { timed } from "../../draw/renderer.js";
import { HEIGHT, PHOTO_REF, WIDTH, type SceneNode } from "../../card/scene/scene.js";
import type { LoadedFace } from "../../draw/text/face.js";
import { drawLayer, drawPhoto } from "./composite.js";
import { storedPng } from "./encode.js";
import type { Draw, Pixels } from "../../draw/engine.js";
import { loadSatori } from "./load-satori.js";
import { simplifySvg, takeBackground } from "./simplify-svg.js";
import { splitLayers } from "./svg-layers.js";

const satori = loadSatori();

/** satori parses its fonts again unless it is given the very same array. */
const fontSets = new LRUCache<string, Font[]>({ max: 16 });

export const draw: Draw = async ({ tree, photos, fonts, emoji, timings }) => {
  const stubs = photos.map(stub);
  const photoAt = (href: string): Pixels | undefined => photos[stubs.indexOf(href)];
  const svg = await timed(timings, "layout", () =>
    satori(toElement(tree, stubs) as ReactNode, {
      width: WIDTH,
      height: HEIGHT,
      fonts: fontSet(fonts),
      graphemeImages: Object.fromEntries(
        [...emoji].map(([sign, svg]) => [sign, `data:image/svg+xml;base64,${toBase64(svg)}`]),
      ),
    }),
  );

  async function rasterise(layer: string, background?: string): Promise<Uint8Array> {
    let source = layer;
    for (const [index, photo] of photos.entries()) {
      const href = `"${stubs[index]}"`;
      if (source.includes(href))
        source = source.replaceAll(
          href,
          `"data:image/png;base64,${toBase64(await storedPng(photo))}"`,
        );
    }
    // Scanning the system's fonts is slow, and satori has already turned the text into paths.
    return new Resvg(source, {
      background,
      font: { loadSystemFonts: false },
      logLevel: "off",
    }).render().pixels;
  }

  return timed(timings, "raster", async () => {
    const [rest, background] = takeBackground(svg);
    const [bottom, ...layers] = splitLayers(simplifySvg(rest, photoAt), photoAt);
    const rgba = await rasterise(bottom as string, background);
    for (const layer of layers) {
      if (typeof layer === "string") drawLayer(rgba, await rasterise(layer));
      else drawPhoto(rgba, layer);
    }
    return { rgba };
  });
};

function fontSet(faces: LoadedFace[]): Font[] {
  const key = faces.map(({ name, weight, style }) => `${name} ${weight} ${style}`).join();
  const set =
    fontSets.get(key) ??
    faces.map(({ name, weight, style, source }) => ({
      name,
      style,
      weight: weight as FontWeight,
      data: source as Buffer,
    }));
  fontSets.set(key, set);
  return set;
}

/** satori needs only a photo's size, so it gets the start of a PNG and never copies the pixels. */
function stub({ width, height }: Pixels, index: number): string {
  const header = Buffer.alloc(30);
  header.write("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1");
  header.writeUInt32BE(width, 16);
  header.writeUInt32BE(height, 20);
  header.writeUInt32BE(index, 26);
  return `data:image/png;base64,${header.toString("base64")}`;
}

function toElement(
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
