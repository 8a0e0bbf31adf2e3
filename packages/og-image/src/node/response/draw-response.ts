import type { ReactNode } from "react";
// The release of satori that @vercel/og uses. It lays out with Yoga, where every box is flex and
// relative, while later releases lay out as a browser does. The build applies patches/satori-yoga
// to it.
import satori from "satori-yoga";
import { encodeAsAsked, isLossless } from "../../draw/format.js";
import {
  allPhotos,
  orBroken,
  type Job,
  type Outcome,
  type ResponseStyle,
} from "../../draw/renderer.js";
import { dropBackdropFilters } from "../engines/backdrop-filters.js";
import { encodeAs } from "../engines/encode.js";
import { rasterise } from "../engines/rasterise.js";
import { emojiImages, openSlots, toElement } from "../engines/satori-input.js";
import { openPhoto } from "../photos/photo-file.js";
import type { Setup } from "../pool/messages.js";
import { encodePng } from "./encode-png.js";
import { prepareResponseText } from "./response-text.js";
import { textRules } from "./text-rules.js";

/** What a worker does with each `ImageResponse`. */
export function createDrawer({ photoPixels }: Setup): (job: Job) => Promise<Outcome> {
  async function draw(job: Job): Promise<Outcome> {
    const { tree, size } = job;
    const style = job.response as ResponseStyle;
    const [files, text] = await Promise.all([
      allPhotos(job.sources.map((bytes, source) => openPhoto(bytes, source, photoPixels))),
      prepareResponseText(tree, style),
    ]);
    const warnings = [...text.warnings, ...dropBackdropFilters(tree)];
    const { stubs, place } = openSlots(job, files);

    Object.assign(textRules, style.textRules);
    const [only, ...others] = tree.props.children;
    const root = typeof only === "object" && !others.length ? only : tree;
    const options = {
      fonts: text.fonts,
      graphemeImages: emojiImages(text.emoji),
      debug: style.debug,
    };
    const svg = await hearingWarnings(warnings, () =>
      satori(toElement(root, stubs) as ReactNode, { ...size, ...options }),
    );

    const placed = await place(svg);
    const rgba = await rasterise(placed.svg, placed.photos, size, job.format && "#fff");
    const image = await encodeAsAsked(job, async (format) =>
      format.format === "png"
        ? encodePng(rgba, size, !isLossless(job))
        : encodeAs({ rgba }, size, format),
    );
    return { image, warnings: [...new Set(warnings)], timings: {} };
  }

  return (job) => draw(job).catch(orBroken);
}

/**
 * Collects what satori logs with `console.warn`, since nobody reads a worker's log. Replacing it is
 * safe, as a worker draws one image at a time.
 */
async function hearingWarnings<T>(warnings: string[], work: () => Promise<T>): Promise<T> {
  const { warn } = console;
  console.warn = (...words) => void warnings.push(`satori says: ${words.join(" ")}`);
  try {
    return await work();
  } finally {
    console.warn = warn;
  }
}
