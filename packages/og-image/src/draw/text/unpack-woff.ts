import { concat, type Bytes } from "../../base/bytes.js";

/** A WOFF as the TTF or OTF that it holds. Any other font stays as it is. */
export async function unpackWoff(font: Uint8Array): Promise<Uint8Array> {
  if (String.fromCharCode(...font.subarray(0, 4)) !== "wOFF") return font;
  const woff = new DataView(font.buffer, font.byteOffset, font.length);
  const count = woff.getUint16(12);
  const directory = new DataView(new ArrayBuffer(12 + 16 * count));
  directory.setUint32(0, woff.getUint32(4));
  directory.setUint16(4, count);

  const parts: Uint8Array[] = [new Uint8Array(directory.buffer)];
  let end = directory.byteLength;
  for (let index = 0; index < count; index++) {
    const [tag = 0, offset = 0, packedLength = 0, length = 0, checksum = 0] = [0, 4, 8, 12, 16].map(
      (field) => woff.getUint32(44 + 20 * index + field),
    );
    for (const [field, value] of [tag, checksum, end, length].entries())
      directory.setUint32(12 + 16 * index + 4 * field, value);
    const packed = font.subarray(offset, offset + packedLength) as Bytes;
    // Each table starts at a multiple of four bytes.
    const padding = new Uint8Array((4 - (length % 4)) % 4);
    parts.push(packedLength < length ? await inflate(packed) : packed, padding);
    end += length + padding.length;
  }
  return concat(parts);
}

async function inflate(packed: Bytes): Promise<Uint8Array> {
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
