/**
 * Says why a file is not a usable font. It reads only the header, so it is cheap enough to run when
 * a route loads.
 */
export function fontFault(data: Uint8Array): string | undefined {
  const signature = String.fromCharCode(...data.subarray(0, 4));
  if (!["\0\x01\0\0", "true", "OTTO", "wOFF", "wOF2"].includes(signature))
    return "it is not a TTF, OTF, WOFF or WOFF2";
  if (statedLength(data, signature) > data.length) return "it is cut short";
}

/** WOFF states its length. TTF and OTF list their tables, each with an offset and a length. */
function statedLength(data: Uint8Array, signature: string): number {
  if (data.length < 12) return 12;
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  if (signature.startsWith("wOF")) return view.getUint32(8);
  let end = 12 + 16 * view.getUint16(4);
  for (let at = 12, last = end; at < last && last <= data.length; at += 16)
    end = Math.max(end, view.getUint32(at + 8) + view.getUint32(at + 12));
  return end;
}
