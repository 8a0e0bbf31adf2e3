/**
 * The image route that draws and caches cards, its theme and templates, and `ImageResponse`, for
 * Node and Bun.
 * @packageDocumentation
 */

import type { OgImageOptions } from "./route/options/options.js";
import { readOptions } from "./route/options/read-options.js";
import { createPool } from "./node/pool/pool.js";
import { defaultWorkerMemory } from "./node/pool/size.js";
import { writeFiles, type WrittenFiles } from "./node/files/write-files.js";
import { createRoute, type OgImage } from "./route/og-image.js";
import type { Schemas } from "./card/templates/template.js";

export type { OgImageOptions };
export type { Theme } from "./card/theme.js";
export type { OgImage };
export type { Template } from "./card/templates/template.js";
export { Photo, type PhotoProps } from "./card/scene/photo.js";
export type { CacheStore } from "./cache/store.js";
export { ImageResponse, type ImageResponseOptions } from "./node/response/image-response.js";

/** The result of `createOgImage` on Node. */
export interface NodeOgImage<
  Custom extends Schemas = Record<never, never>,
> extends OgImage<Custom> {
  /**
   * Writes the card files that prerendered pages name when `shareImage.files` is on. A card that
   * fails gets the default card's image.
   * @param directory The folder of the built site, which holds the pages and receives the files.
   * @example await og.writeFiles("build/client");
   */
  writeFiles(directory: string): Promise<WrittenFiles>;
}

/**
 * Creates the image route, which draws and caches each page's card. It throws if an option is
 * invalid or unknown.
 * @example
 * // app/routes/og-image.ts, listed in routes.ts as route("og-image", "routes/og-image.ts")
 * const og = createOgImage({ ...site, theme: { accent: "#2457e6", logo: "/logo.svg" } });
 * export const loader = og.loader;
 */
export function createOgImage<Custom extends Schemas = Record<never, never>>(
  options: OgImageOptions<Custom> = {},
): NodeOgImage<Custom> {
  const settings = readOptions(options, { workerMemory: defaultWorkerMemory() });
  const route = createRoute<Custom>(settings, createPool(settings));
  return { ...route.og, writeFiles: (directory) => writeFiles(directory, settings, route) };
}
