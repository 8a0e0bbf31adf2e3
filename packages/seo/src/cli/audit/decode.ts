import { isUtf8 } from "node:buffer";
import { decodeBuffer } from "encoding-sniffer";

/**
 * Decodes text, finding the encoding in the HTML standard's order: byte-order mark, Content-Type,
 * `<meta charset>`.
 */
export function decode(bytes: Buffer, contentType?: string | null): string {
  // Some editors save UTF-16 with no byte-order mark. A zero byte beside the first character gives
  // it away.
  const utf16 =
    bytes[0] && bytes[1] === 0 ? "utf-16le" : bytes[0] === 0 && bytes[1] ? "utf-16be" : undefined;
  // A body that was cut at the size limit may end in half a character.
  const looksUtf8 = [0, 1, 2, 3].some((cut) => isUtf8(bytes.subarray(0, bytes.length - cut)));
  return decodeBuffer(bytes, {
    transportLayerEncodingLabel: utf16 ?? /charset="?([\w-]+)/i.exec(contentType ?? "")?.[1],
    defaultEncoding: looksUtf8 ? "utf-8" : "windows-1252",
  });
}
