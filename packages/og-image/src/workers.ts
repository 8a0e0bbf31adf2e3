/**
 * The image route and `ImageResponse` for Cloudflare Workers, which draw with Takumi and need the
 * `takumi-js` package.
 * @packageDocumentation
 */

import { cacheApi } from "./cache/cache-api.js";
import { kvCache, type KvNamespace } from "./cache/kv.js";
import type { CacheStore } from "./cache/store.js";
import type { EmojiSet } from "./draw/text/emoji.js";
import { siteFor } from "./route/site.js";
import type { OgImageOptions as NodeOptions } from "./route/options/options.js";
import { readOptions } from "./route/options/read-options.js";
import { createRoute, type OgImage } from "./route/og-image.js";
import type { Schemas } from "./card/templates/template.js";
import { keepAlive } from "./workerd/keep-alive.js";
import { LIMITS } from "./workerd/limits.js";
import { fetchExplained } from "./workerd/own-host.js";
import { createWasmRenderer } from "./workerd/wasm-renderer.js";

export type { Theme } from "./card/theme.js";
export { Photo, type PhotoProps } from "./card/scene/photo.js";
export type { Template } from "./card/templates/template.js";
export { ImageResponse, type ImageResponseOptions } from "./workerd/image-response.js";
export type { CacheStore, OgImage };

/**
 * The options of `createOgImage` on Workers. A Worker has no files, so give each of `fonts` as
 * `{ name, data }`.
 */
export interface OgImageOptions<Custom extends Schemas = Schemas> extends Omit<
  NodeOptions<Custom>,
  "engine" | "workers" | "cache"
> {
  /**
   * The emoji to draw: `twemoji` from `@masthead/og-image/emoji`, or the path of a folder among the
   * site's assets that holds the files of `@twemoji/svg`. Without it, emoji are left out.
   */
  emoji?: EmojiSet | string;
  /**
   * A KV binding, or any other store, in which cards are kept behind the memory cache.
   * @default the Cache API
   */
  cache?: CacheStore | KvNamespace;
}

/**
 * Creates the image route for Cloudflare Workers. It has no `writeFiles`.
 * @example
 * const og = createOgImage({ ...site, emoji: twemoji });
 * export const loader = og.loader;
 */
export function createOgImage<Custom extends Schemas = Record<never, never>>({
  emoji,
  cache,
  ...options
}: OgImageOptions<Custom> = {}): OgImage<Custom> {
  const store = cache && "put" in cache && !("set" in cache) ? kvCache(cache) : cache;
  const settings = readOptions({ ...options, cache: store }, LIMITS);
  settings.cache ??= cacheApi(() => siteFor(settings).origin);
  settings.fetch ??= fetchExplained;
  const { og } = createRoute<Custom>(settings, createWasmRenderer(settings, emoji));
  return { ...og, ...keepAlive(og, settings.waitUntil) };
}
