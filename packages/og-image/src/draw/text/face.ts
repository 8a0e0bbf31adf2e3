/** Inclusive runs of code points. */
export type Ranges = Array<[number, number]>;

/** One font file. */
export interface Face {
  family: string;
  /** What the engine calls it. Each subset of a family has its own name, shared by its weights. */
  name: string;
  /** Missing on Workers where the app states none, so that the engine reads it from the file. */
  weight?: number;
  /** It has a weight axis. */
  isVariable?: boolean;
  style: "normal" | "italic";
  /** What it can draw. Unknown on Workers for the app's own fonts. */
  ranges?: Ranges;
  /** Its bytes, or the path to read them from when a card first needs it. */
  source: Uint8Array | string;
}

/** A face that is ready for an engine. */
export interface LoadedFace extends Face {
  source: Uint8Array;
}
