import { crc32, deflateSync } from "node:zlib";
import type { Size } from "../../card/size.js";

const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const BIT_DEPTH = 8;
const COLOUR_TYPES = { indexed: 3, rgba: 6 };

/**
 * @param rows Each starts with a byte that names its filter. RGBA follows, or indexes into the palette.
 * @param palette RGB entries.
 */
export function pngFile(rows: Uint8Array, { width, height }: Size, palette?: Uint8Array): Buffer {
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  header.set([BIT_DEPTH, palette ? COLOUR_TYPES.indexed : COLOUR_TYPES.rgba], 8);
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", header),
    ...(palette ? [chunk("PLTE", palette)] : []),
    chunk("IDAT", deflateSync(rows, { level: 2 })),
    chunk("IEND", new Uint8Array()),
  ]);
}

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, "latin1");
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}
