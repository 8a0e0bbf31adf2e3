import type { Job, Timings } from "../../draw/renderer.js";
import type { TitleMeasurer } from "../../draw/text/fit-titles.js";
import type { PreparedText } from "../../draw/text/prepare-text.js";
import type { PhotoFile } from "../photos/photo-file.js";

/** All that a card is drawn from. An engine fetches nothing. */
export interface Drawing {
  job: Job;
  /** The opened photos, in the order of the job's `sources`. */
  files: PhotoFile[];
  text: PreparedText;
  /** The card will be a PNG. */
  lossless: boolean;
  timings: Timings;
  /** The engine adds a warning here for each thing that it could not draw. */
  warnings: string[];
}

/** RGBA pixels on white, or a finished PNG if that is quicker. */
export type Drawn = { rgba: Uint8Array } | { png: Uint8Array };

/** What an engine's module gives. `draw` takes the job's tree as it then stands. */
export type Open = (drawing: Drawing) => Promise<TitleMeasurer & { draw(): Promise<Drawn> }>;
