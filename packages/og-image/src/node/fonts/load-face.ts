import { readFileSync } from "node:fs";
import { describe } from "../../base/errors.js";
import type { Face, LoadedFace } from "../../draw/text/face.js";
import { inspectFont } from "./font-file.js";

/**
 * Reads a face's file once. It stores the bytes on the face, with the character ranges that the
 * file really covers.
 */
export function loadFace(face: Face): LoadedFace {
  if (typeof face.source !== "string") return face as LoadedFace;
  try {
    const source = readFileSync(face.source);
    return Object.assign(face, { source, ...inspectFont(source) });
  } catch (cause) {
    throw new Error(`The font file ${face.source} cannot be read: ${describe(cause)}`, { cause });
  }
}
