import { addBackdrops } from "../../draw/backdrops.js";
import { isFlat, isLossless } from "../../draw/format.js";
import {
  allPhotos,
  orBroken,
  timed,
  type Job,
  type Outcome,
  type Timings,
} from "../../draw/renderer.js";
import { fitTitles } from "../../draw/text/fit-titles.js";
import { prepareText } from "../../draw/text/prepare-text.js";
import { showHyphens } from "../../draw/text/show-hyphens.js";
import { readTwemoji } from "../../draw/text/twemoji.js";
import type { Open } from "../engines/drawing.js";
import { encode } from "../engines/encode.js";
import { loadFace } from "../fonts/load-face.js";
import { openPhoto } from "../photos/photo-file.js";
import type { Setup } from "./messages.js";

/** What a worker does with each job: photos and fonts, layout, raster, encode. */
export function createDrawer(
  { faces, photoPixels }: Setup,
  open: Open,
): (job: Job) => Promise<Outcome> {
  async function draw(job: Job): Promise<Outcome> {
    const timings: Timings = {};
    const [files, text] = await Promise.all([
      allPhotos(job.sources.map((bytes, source) => openPhoto(bytes, source, photoPixels))),
      prepareText(job, faces, readTwemoji, loadFace),
    ]);
    const lossless = isLossless(job);
    const warnings = [...text.warnings];
    await addBackdrops(job, async (source) => files[source]?.sample());

    const card = await open({ job, files, text, lossless, timings, warnings });
    await fitTitles(job.tree, card);
    await showHyphens(job.tree, card);
    const drawn = await card.draw();
    const image = await timed(timings, "encode", () =>
      encode(drawn, job.size, lossless, isFlat(job)),
    );
    return { image, warnings, timings, partial: text.lacksLetters };
  }

  return (job) => draw(job).catch(orBroken);
}
