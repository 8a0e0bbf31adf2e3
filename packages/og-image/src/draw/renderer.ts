import type { PhotoSlot, Scene } from "../card/scene/scene.js";
import type { Bytes } from "../base/bytes.js";

/** A card that has been drawn. */
export interface Image {
  /** The contents of the image file. */
  bytes: Bytes;
  /** The file's media type: JPEG for a card with a photo, and otherwise usually PNG. */
  contentType: "image/png" | "image/jpeg";
}

/** Milliseconds by phase. */
export type Timings = Record<string, number>;

export interface Job extends Pick<Scene, "tree" | "size" | "locale"> {
  /** `source` is an index into `sources`: one file may be drawn several times. */
  photos: Array<Omit<PhotoSlot, "src"> & { source: number }>;
  sources: Uint8Array[];
  /** For a file whose name is fixed before it is drawn. Otherwise a card with no photo is a PNG. */
  format?: "jpeg";
  /** Only for an `ImageResponse`. It keeps its transparency, and its format whatever that weighs. */
  response?: ResponseStyle;
}

export type DefaultFont = "Noto Sans" | "Geist";

export interface ResponseFont {
  name: string;
  data: Uint8Array;
  weight?: number;
  style?: "normal" | "italic";
  lang?: string;
}

/** How earlier releases of @vercel/og set text. */
export interface TextRules {
  /** A word is as wide as its letters are one by one, with no kerning. */
  measuresLetters: boolean;
  /** Lines are not moved to whole pixels, and never start with punctuation. */
  keepsFractions: boolean;
  /** A `lineHeight` of 1.2 is the font's own, and others are in proportion. */
  scalesLineHeight: boolean;
}

export interface ResponseStyle {
  textRules: TextRules;
  fonts: ResponseFont[];
  /** Used when there are no `fonts`. */
  defaultFont: DefaultFont;
  debug: boolean;
}

export type Broken = Array<{ source: number; reason: string }>;

export class BrokenPhotoError extends Error {
  constructor(readonly broken: Broken) {
    super("A photo cannot be read");
  }
}

/** As `Promise.all`, but names every broken photo, so that the card is tried again only once. */
export async function allPhotos<T>(work: Array<Promise<T>>): Promise<T[]> {
  const broken = (await Promise.allSettled(work)).flatMap((result) =>
    result.status === "rejected" ? orBroken(result.reason).broken : [],
  );
  if (broken.length) throw new BrokenPhotoError(broken);
  return Promise.all(work);
}

export function orBroken(error: unknown): { broken: Broken } {
  if (error instanceof BrokenPhotoError) return { broken: error.broken };
  throw error;
}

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
  /** Starts what a card will need, without waiting for it. */
  prepare?(): void;
  draw(job: Job, readAsset?: (href: string) => Promise<Uint8Array>): Promise<Outcome>;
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
