import { constants, crc32, deflateSync } from "node:zlib";
import type { Size } from "../../card/size.js";

// Encoding is the largest step in drawing text. Handing the rows straight to zlib takes half of sharp's time.

const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const BIT_DEPTH = 8;
const RGBA = 6;
/** The filter that stores each byte as its difference from the one above. */
const UP = 2;

/** @param hasPhoto A photo repeats nothing, so it is quicker to store its differences than to search it for repeats. */
export function encodePng(
  rgba: Uint8Array,
  { width, height }: Size,
  hasPhoto: boolean,
): Uint8Array {
  const stride = width * 4;
  // Each row starts with a byte that names its filter.
  const rows = new Uint8Array((stride + 1) * height);
  for (let y = 0; y < height; y++) {
    const [from, to] = [y * stride, y * (stride + 1) + 1];
    if (hasPhoto && y > 0) {
      rows[to - 1] = UP;
      for (let at = 0; at < stride; at++)
        rows[to + at] = (rgba[from + at] as number) - (rgba[from + at - stride] as number);
    } else rows.set(rgba.subarray(from, from + stride), to);
  }

  const header = Buffer.alloc(13);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  header.set([BIT_DEPTH, RGBA], 8);
  const data = deflateSync(rows, hasPhoto ? { strategy: constants.Z_RLE } : { level: 2 });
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
