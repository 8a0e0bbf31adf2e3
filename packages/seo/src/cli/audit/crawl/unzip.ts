import { gunzipSync } from "node:zlib";

/**
 * Decompresses a `.gz` file, and returns any other bytes as they are.
 * Returns undefined if the file is damaged, or would unpack to more than `maxBytes`.
 */
export function unzip(bytes: Buffer, maxBytes: number): Buffer | undefined {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  if (!isGzip) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: maxBytes });
  } catch {
    return undefined;
  }
}
