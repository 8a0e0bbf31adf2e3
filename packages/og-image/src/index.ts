import type { OgImageOptions } from "./route/options/options.js";
import { readOptions } from "./route/options/read-options.js";
import { createPool } from "./node/pool/pool.js";
import { defaultWorkerMemory } from "./node/pool/size.js";
import { writeFiles, type WrittenFiles } from "./node/files/write-files.js";
import { createRoute, type OgImage } from "./route/og-image.js";
import type { Schemas } from "./card/templates/template.js";

export type { CacheStore } from "./cache/store.js";
export type { Theme } from "./card/theme.js";
export { Photo, type PhotoProps } from "./card/scene/photo.js";
export type { Template } from "./card/templates/template.js";
export { ImageResponse, type ImageResponseOptions } from "./node/response/image-response.js";
export type { OgImage, OgImageOptions };

export interface NodeOgImage<
  Custom extends Schemas = Record<never, never>,
> extends OgImage<Custom> {
  /**
   * Writes the cards that the prerendered pages in a folder name with `shareImage.files`.
   * @example buildEnd: () => og.writeFiles("build/client")
   */
  writeFiles(directory: string): Promise<WrittenFiles>;
}

/**
 * The share image route.
 * @example
 * const og = createOgImage(site);
 * export const loader = og.loader;
 */
export function createOgImage<Custom extends Schemas = Record<never, never>>(
  options: OgImageOptions<Custom> = {},
): NodeOgImage<Custom> {
  const settings = readOptions(options, { workerMemory: defaultWorkerMemory() });
  const route = createRoute<Custom>(settings, createPool(settings));
  return { ...route.og, writeFiles: (directory) => writeFiles(directory, settings, route) };
}
