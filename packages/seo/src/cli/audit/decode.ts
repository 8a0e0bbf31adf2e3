import { isUtf8 } from "node:buffer";
import { decodeBuffer } from "encoding-sniffer";

/** Text by the HTML standard's order: a byte-order mark, the header's charset, the markup's own. */
export function decode(bytes: Buffer, contentType?: string | null): string {
  // Editors save UTF-16 without a mark, and it shows in the zero beside the first character.
  const utf16 =
    bytes[0] && bytes[1] === 0 ? "utf-16le" : bytes[0] === 0 && bytes[1] ? "utf-16be" : undefined;
  // A body that was cut at the size limit may end in half a character.
  const looksUtf8 = [0, 1, 2, 3].some((cut) => isUtf8(bytes.subarray(0, bytes.length - cut)));
  return decodeBuffer(bytes, {
    transportLayerEncodingLabel: utf16 ?? /charset="?([\w-]+)/i.exec(contentType ?? "")?.[1],
    defaultEncoding: looksUtf8 ? "utf-8" : "windows-1252",
  });
}
