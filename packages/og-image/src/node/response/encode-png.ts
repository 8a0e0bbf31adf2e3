import { crc32, deflateSync } from "node:zlib";
import sharp from "sharp";
import type { Size } from "../../card/size.js";

const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const BIT_DEPTH = 8;
const RGBA = 6;

/** zlib is the quicker for flat colours, at half of sharp's time. sharp is the quicker for a photo. */
export async function encodePng(
  rgba: Uint8Array,
  size: Size,
  hasPhoto: boolean,
): Promise<Uint8Array> {
  if (!hasPhoto) return deflateRows(rgba, size);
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

  const header = Buffer.alloc(13);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  header.set([BIT_DEPTH, RGBA], 8);
  const data = deflateSync(rows, { level: 2 });
  return Buffer.concat([SIGNATURE, chunk("IHDR", header), chunk("IDAT", data), chunk("IEND")]);
}

function chunk(type: string, data: Uint8Array = new Uint8Array()): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length, 0);
  bytes.write(type, 4);
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}
