import type { Timings } from "./renderer.js";
import type { SceneNode } from "../card/scene/scene.js";
import type { LoadedFace } from "./text/face.js";

export interface Pixels {
  data: Uint8Array;
  width: number;
  height: number;
  channels: 1 | 2 | 3 | 4;
}

/** All that a card is drawn from. An engine fetches nothing. */
export interface Drawing {
  tree: SceneNode;
  /** By slot, at their drawn size. */
  photos: Pixels[];
  fonts: LoadedFace[];
  /** SVG images by emoji. */
  emoji: Map<string, Uint8Array>;
  /** The card will be a PNG. */
  lossless: boolean;
  timings: Timings;
}

/** Lays out and rasterises on white. It gives RGBA pixels, or a finished PNG if that is quicker. */
export type Draw = (drawing: Drawing) => Promise<{ rgba: Uint8Array } | { png: Uint8Array }>;

/** Names an engine to the worker processes. */
export interface Engine {
  /** Its module in `node/engines/`. */
  readonly name: "satori" | "takumi";
  /** The packages whose versions decide what it draws. */
  readonly packages: readonly string[];
}
