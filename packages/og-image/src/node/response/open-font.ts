import { describe } from "../../base/errors.js";
import type { ResponseFont } from "../../draw/renderer.js";
import type { Ranges } from "../../draw/text/face.js";
import { readRanges } from "../../draw/text/font-ranges.js";
import { unpackWoff } from "../../draw/text/unpack-woff.js";

/** A font as TTF or OTF, since this release of satori reads no WOFF2, with the characters that it has. */
export interface OpenFont extends ResponseFont {
  ranges: Ranges;
}

/** Unpacked fonts are cached, since satori reuses a parsed font only when given the same buffer. */
const opened = new WeakMap<Uint8Array, Pick<OpenFont, "data" | "ranges">>();

export async function openFont(font: ResponseFont): Promise<OpenFont> {
  try {
    const file = opened.get(font.data) ?? (await openFile(font.data));
    opened.set(font.data, file);
    return { ...font, ...file };
  } catch (cause) {
    throw new Error(`The font "${font.name}" cannot be read: ${describe(cause)}`, { cause });
  }
}

async function openFile(packed: Uint8Array): Promise<Pick<OpenFont, "data" | "ranges">> {
  const data =
    String.fromCharCode(...packed.subarray(0, 4)) === "wOF2"
      ? await (await import("woff2-encoder/decompress")).default(packed)
      : await unpackWoff(packed);
  const ranges = readRanges(data);
  if (!ranges) throw new Error("it has no table of Unicode characters");
  return { data, ranges };
}
