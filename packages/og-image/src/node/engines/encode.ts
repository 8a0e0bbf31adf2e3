import sharp from "sharp";
import type { Size } from "../../card/size.js";
import { encodeSmallEnough, type Format } from "../../draw/format.js";
import type { Image } from "../../draw/renderer.js";
import type { Pixels } from "../photos/enlarge.js";
import type { Drawn } from "./drawing.js";
import { indexedPng } from "./indexed-png.js";

/** An uncompressed PNG: the quickest file to hand to an engine. */
export function storedPng({ data, ...raw }: Pixels): Promise<Uint8Array> {
  return sharp(data, { raw }).png({ compressionLevel: 0 }).toBuffer();
}

/** @param isFlat It is text on flat colour, so a PNG may have a palette. */
export function encode(
  drawn: Drawn,
  size: Size,
  lossless: boolean,
  isFlat = false,
): Promise<Image> {
  return encodeSmallEnough(lossless, async (wanted) => {
    const mayIndex = isFlat && wanted.format === "png" && "rgba" in drawn;
    return (mayIndex && indexedPng(drawn.rgba, size)) || encodeAs(drawn, size, wanted);
  });
}

export async function encodeAs(drawn: Drawn, size: Size, wanted: Format): Promise<Uint8Array> {
  const open = (): ReturnType<typeof sharp> =>
    "png" in drawn ? sharp(drawn.png) : sharp(drawn.rgba, { raw: { ...size, channels: 4 } });
  if (wanted.format === "jpeg")
    return open().removeAlpha().jpeg({ quality: wanted.quality, optimiseCoding: false }).toBuffer();
  return "png" in drawn ? drawn.png : open().png({ compressionLevel: 2 }).toBuffer();
}
