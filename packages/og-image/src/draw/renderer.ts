import type { PhotoSlot, SceneNode } from "../card/scene/scene.js";
import type { Bytes } from "../base/bytes.js";

/** The smallest limit among the platforms: WhatsApp's. */
export const MAX_CARD_BYTES = 600_000;
/** Tried in turn until the card is small enough. */
export const JPEG_QUALITIES: readonly number[] = [85, 70, 50, 25];

export interface Image {
  bytes: Bytes;
  contentType: "image/png" | "image/jpeg";
}

/** Milliseconds by phase. */
export type Timings = Record<string, number>;

export interface Job {
  tree: SceneNode;
  /** `source` is an index into `sources`: one file may be drawn several times. */
  photos: Array<Omit<PhotoSlot, "src"> & { source: number }>;
  sources: Uint8Array[];
  /** For a file whose name is fixed before it is drawn. Otherwise a card with no photo is a PNG. */
  format?: "jpeg";
}

export type Broken = Array<{ source: number; reason: string }>;

export type Outcome =
  | { image: Image; warnings: string[]; timings: Timings; partial?: boolean }
  /** Nothing was drawn, because these sources are no usable images. */
  | { broken: Broken };

/** What a platform provides: a pool of processes on Node, WebAssembly on Workers. */
export interface Renderer {
  /** Changes with the engine and the fonts. This and `draw` throw an `UnavailableError` if the host lacks something. */
  fingerprint(): Promise<string>;
  /** How many cards it draws at once. */
  capacity: number;
  draw(job: Job, readAsset: (href: string) => Promise<Uint8Array>): Promise<Outcome>;
  close(): Promise<void>;
}

export async function timed<T>(
  timings: Timings,
  phase: string,
  work: () => T | Promise<T>,
): Promise<T> {
  const start = performance.now();
  try {
    return await work();
  } finally {
    timings[phase] = (timings[phase] ?? 0) + performance.now() - start;
  }
}
