import type { OgImageOptions } from "./route/options/options.js";
import { readOptions } from "./route/options/read-options.js";
import { createPool } from "./node/pool/pool.js";
import { createRoute, type OgImage } from "./route/og-image.js";
import type { Schemas } from "./card/templates/template.js";

export type { CacheStore } from "./cache/store.js";
export type { Theme } from "./card/theme.js";
export { Photo, type PhotoProps } from "./card/scene/photo.js";
export type { Template } from "./card/templates/template.js";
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
  return createRoute(settings, createPool(settings));
}
