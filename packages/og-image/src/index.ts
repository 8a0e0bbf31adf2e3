import type { OgImageOptions } from "./options/options.js";
import { readOptions } from "./options/read-options.js";
import { createPool } from "./pool/pool.js";
import { assemble, type OgImage } from "./route/og-image.js";
import type { Schemas } from "./templates/template.js";

export type { CacheStore } from "./cache/store.js";
export type { Theme } from "./options/theme.js";
export { Photo, type PhotoProps } from "./scene/photo.js";
export type { Template } from "./templates/template.js";
export type { OgImage, OgImageOptions };

/**
 * The share image route.
 * @example
 * const og = createOgImage({ origin: "https://shop.example" });
 * export const loader = og.loader;
 */
export function createOgImage<Custom extends Schemas = Record<never, never>>(
  options: OgImageOptions<Custom>,
): OgImage<Custom> {
  const settings = readOptions(options);
  return assemble(settings, createPool(settings));
}
