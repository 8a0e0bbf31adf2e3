import sharp from "sharp";
import type { Size } from "../../card/size.js";
import { indexedPng } from "../engines/indexed-png.js";
import { pngFile } from "../engines/png-file.js";

/** zlib is the quicker for flat colours, at half of sharp's time. sharp is the quicker for a photo. */
export async function encodePng(
  rgba: Uint8Array,
  size: Size,
  hasPhoto: boolean,
): Promise<Uint8Array> {
  if (!hasPhoto) return indexedPng(rgba, size, true) ?? deflateRows(rgba, size);
  const image = sharp(rgba, { raw: { ...size, channels: 4 } });
  if (isOpaque(rgba)) image.removeAlpha();
  return image.png({ compressionLevel: 2 }).toBuffer();
}

function isOpaque(rgba: Uint8Array): boolean {
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] !== 255) return false;
  return true;
}

function deflateRows(rgba: Uint8Array, { width, height }: Size): Uint8Array {
  const stride = width * 4;
  // Each row starts with a zero, which says that it has no filter.
  const rows = new Uint8Array((stride + 1) * height);
  for (let y = 0; y < height; y++)
    rows.set(rgba.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  return pngFile(rows, { width, height });
}
