import { cacheApi } from "./cache/cache-api.js";
import type { OgImageOptions as NodeOptions } from "./route/options/options.js";
import { readOptions } from "./route/options/read-options.js";
import { createRoute, type OgImage } from "./route/og-image.js";
import type { Schemas } from "./card/templates/template.js";
import { withWaitUntil } from "./workerd/wait-until.js";
import { createWasmRenderer } from "./workerd/wasm-renderer.js";

export type { CacheStore } from "./cache/store.js";
export type { Theme } from "./card/theme.js";
export { Photo, type PhotoProps } from "./card/scene/photo.js";
export type { Template } from "./card/templates/template.js";
export type { OgImage };

export interface OgImageOptions<Custom extends Schemas = Schemas> extends Omit<
  NodeOptions<Custom>,
  "engine" | "workers"
> {
  /**
   * The folder, among the site's assets, that holds the files of `@twemoji/svg`.
   * @default no emoji
   * @example emoji: "/emoji"
   */
  emoji?: string;
  /**
   * Lets cache writes finish after the response. With none, the response waits for them.
   * @default the one on the loader's `context`, `context.ctx` or `context.cloudflare.ctx`
   */
  waitUntil?: (work: Promise<unknown>) => void;
}

/** An isolate has 128 MB, and a photo is decoded whole. */
const LIMITS = {
  photoPixels: 12_000_000,
  photoBytes: 10 * 1024 * 1024,
  memoryCache: 8 * 1024 * 1024,
  queue: 16,
};

/** The share image route for Cloudflare Workers and Oxygen. `cache` defaults to the Cache API. */
export function createOgImage<Custom extends Schemas = Record<never, never>>({
  emoji,
  waitUntil,
  ...options
}: OgImageOptions<Custom>): OgImage<Custom> {
  const settings = readOptions(options, LIMITS);
  settings.cache ??= cacheApi(settings.origin);
  const og = createRoute<Custom>(settings, createWasmRenderer(settings, emoji));
  return { ...og, loader: withWaitUntil(og.loader, waitUntil) };
}
