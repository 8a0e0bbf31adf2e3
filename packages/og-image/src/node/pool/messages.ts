import type { Engine } from "../../draw/engine.js";
import type { Outcome } from "../../draw/renderer.js";
import type { Face } from "../../draw/text/face.js";

/** A worker's first message. Each later one is a `SentJob`. */
export interface Setup {
  engine: Engine["name"];
  faces: Face[];
  photoPixels: number;
  /** Resident bytes past which it is replaced. */
  memory: number;
}

export type Reply = (
  { outcome: Outcome } | { error: string; /** The engine did not load. */ isFatal?: boolean }
) & {
  /**
   * The worker is over its memory limit or its engine is broken, so it should get no further job.
   */
  spent: boolean;
  /** The ids of the fonts that it need not be sent again. */
  heldFonts: string[];
};
