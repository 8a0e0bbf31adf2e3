import { Resvg } from "@resvg/resvg-js";
import { toBase64 } from "../../base/bytes.js";
import type { Size } from "../../card/size.js";
import type { Pixels } from "../photos/enlarge.js";
import { drawLayer, drawPhoto, straightenAlpha } from "./composite.js";
import { storedPng } from "./encode.js";
import { PLACED } from "./place-photos.js";
import { simplifyGradients, takeBackground } from "./simplify-svg.js";
import { splitLayers } from "./svg-layers.js";

/**
 * satori's SVG as RGBA pixels.
 * @param paper The colour behind it. With none, what it does not cover is transparent.
 */
export async function rasterise(
  svg: string,
  photos: Pixels[],
  size: Size,
  paper?: string,
): Promise<Uint8Array> {
  async function paint(layer: string, background?: string): Promise<Uint8Array> {
    let source = layer;
    for (const [index, photo] of photos.entries()) {
      const href = `"${PLACED}${index}"`;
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

  const [rest, background = paper] = takeBackground(svg, size);
  const [bottom, ...layers] = splitLayers(simplifyGradients(rest), photos);
  const rgba = await paint(bottom as string, background);
  for (const layer of layers) {
    if (typeof layer === "string") drawLayer(rgba, await paint(layer));
    else drawPhoto(rgba, size, layer);
  }
  if (!background) straightenAlpha(rgba);
  return rgba;
}
