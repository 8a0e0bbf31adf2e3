import { readFileSync } from "node:fs";
import { encode } from "../engines/encode.js";
import type { Draw } from "../../draw/engine.js";
import { shrink } from "../photos/shrink.js";
import { describe } from "../../base/errors.js";
import { timed, type Job, type Outcome, type Timings } from "../../draw/renderer.js";
import type { Face, LoadedFace } from "../../draw/text/face.js";
import { readRanges } from "../fonts/font-file.js";
import { prepareText } from "../../draw/text/prepare-text.js";
import { readTwemoji } from "../../draw/text/twemoji.js";
import type { Setup } from "./messages.js";

/** What a worker does with each job: photos and fonts, layout, raster, encode. */
export async function createDrawer({
  engine,
  faces,
  photoPixels,
}: Setup): Promise<(job: Job) => Promise<Outcome>> {
  const { draw }: { draw: Draw } = await (engine === "takumi"
    ? import("../engines/takumi.js")
    : import("../engines/satori.js"));

  return async ({ tree, photos: slots, sources, format }) => {
    const timings: Timings = {};
    const [decoded, text] = await timed(timings, "decode", () =>
      Promise.all([
        Promise.allSettled(
          slots.map((slot) => shrink(sources[slot.source] as Uint8Array, slot, photoPixels)),
        ),
        prepareText(tree, faces, readTwemoji, load),
      ]),
    );
    const broken = slots.flatMap(({ source }, index) => {
      const result = decoded[index];
      return result?.status === "rejected" ? { source, reason: describe(result.reason) } : [];
    });
    if (broken.length) return { broken };

    const photos = decoded.flatMap((result) => (result.status === "fulfilled" ? result.value : []));
    const lossless = !format && slots.every(({ logo }) => logo);
    const drawn = await draw({
      tree,
      photos,
      fonts: text.faces,
      emoji: text.emoji,
      lossless,
      timings,
    });
    return {
      image: await timed(timings, "encode", () => encode(drawn, lossless)),
      warnings: text.warnings,
      timings,
    };
  };
}

/** Reads a face's file once, and keeps it on the face with what it really holds. */
function load(face: Face): LoadedFace {
  if (typeof face.source !== "string") return face as LoadedFace;
  try {
    const source = readFileSync(face.source);
    return Object.assign(face, { source, ranges: readRanges(source) });
  } catch (cause) {
    throw new Error(`The font file ${face.source} cannot be read: ${describe(cause)}`, { cause });
  }
}
