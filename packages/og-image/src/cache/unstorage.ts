import type { CacheStore } from "./store.js";

/** The part of unstorage's `Storage` that is used. */
interface Storage {
  getItemRaw(key: string, options?: object): Promise<unknown>;
  setItemRaw(key: string, value: Uint8Array, options?: { ttl: number }): Promise<unknown>;
}

/**
 * Keeps cards in any unstorage driver, such as S3, R2 or KV.
 * @example cache: unstorageCache(createStorage({ driver: s3Driver({ bucket }) }))
 */
export function unstorageCache(storage: Storage): CacheStore {
  if (typeof storage?.getItemRaw !== "function")
    throw new TypeError("unstorageCache: pass what createStorage() returns, not a driver");
  return {
    async get(key) {
      // Drivers give a Buffer, a Uint8Array or an ArrayBuffer.
      const value = await storage.getItemRaw(`masthead:${key}`);
      return value == null ? undefined : new Uint8Array(value as ArrayBuffer);
    },
    // KV refuses a lifetime under a minute.
    set: (key, value, seconds) =>
      storage.setItemRaw(`masthead:${key}`, value, { ttl: Math.max(60, seconds) }),
  };
}
