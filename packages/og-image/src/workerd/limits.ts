import type { Limits } from "../route/options/options.js";

/** An isolate has 128 MB, and a photo is decoded whole. */
export const LIMITS: Partial<Limits> = {
  photoPixels: 12_000_000,
  photoBytes: 10 * 1024 * 1024,
  memoryCache: 8 * 1024 * 1024,
  queue: 16,
};
