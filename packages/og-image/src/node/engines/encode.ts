import sharp from "sharp";
import type { Bytes } from "../../base/bytes.js";
import { JPEG_QUALITIES, MAX_CARD_BYTES, type Image } from "../../draw/renderer.js";
import { HEIGHT, WIDTH } from "../../card/scene/scene.js";
import type { Draw, Pixels } from "../../draw/engine.js";

/** An uncompressed PNG: the quickest file to hand to an engine. */
export function storedPng({ data, ...raw }: Pixels): Promise<Uint8Array> {
  return sharp(data, { raw }).png({ compressionLevel: 0 }).toBuffer();
}

/** A PNG if one is wanted and small enough, else a JPEG that is. */
export async function encode(drawn: Awaited<ReturnType<Draw>>, lossless: boolean): Promise<Image> {
  const open = (): ReturnType<typeof sharp> =>
    "png" in drawn
      ? sharp(drawn.png)
      : sharp(drawn.rgba, { raw: { width: WIDTH, height: HEIGHT, channels: 4 } });
  if (lossless) {
    const bytes = "png" in drawn ? drawn.png : await open().png({ compressionLevel: 2 }).toBuffer();
    if (bytes.length < MAX_CARD_BYTES) return { bytes: bytes as Bytes, contentType: "image/png" };
  }
  for (const quality of JPEG_QUALITIES) {
    const bytes = await open().removeAlpha().jpeg({ quality, optimiseCoding: false }).toBuffer();
    if (bytes.length < MAX_CARD_BYTES) return { bytes: bytes as Bytes, contentType: "image/jpeg" };
  }
  throw new Error("The card is too detailed to fit in 600 kB");
}
