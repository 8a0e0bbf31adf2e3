import { toBase64 } from "../base/bytes.js";
import type { CacheStore } from "./store.js";

/** The result of unstorage's `createStorage()`. A driver on its own is refused. @summaryOnly */
interface Storage {
  getItemRaw(key: string, options?: object): Promise<unknown>;
  setItemRaw(key: string, value: Uint8Array, options?: { ttl: number }): Promise<unknown>;
  setItem?(key: string, value: string, options?: { ttl: number }): Promise<unknown>;
  removeItem?(key: string): Promise<unknown>;
  getMount?(key: string): { driver: { setItemRaw?: unknown; removeItem?: unknown } };
}

/**
 * Creates a store that keeps cards in an unstorage storage, for the `cache` option of
 * `createOgImage`. A bucket does not expire entries by itself, so give it a 30-day lifecycle rule.
 * @example const og = createOgImage({ ...site, cache: unstorageCache(createStorage({ driver })) });
 */
export function unstorageCache(storage: Storage): CacheStore {
  if (typeof storage?.getItemRaw !== "function")
    throw new TypeError("unstorageCache: pass what createStorage() returns, not a driver");
  // unstorage ignores a removal that its driver cannot do.
  const canRemove = storage.removeItem && storage.getMount?.("masthead:").driver.removeItem;
  return {
    delete: canRemove ? async (key) => storage.removeItem?.(`masthead:${key}`) : undefined,
    async get(key) {
      // Drivers give a Buffer, a Uint8Array or an ArrayBuffer.
      const value = await storage.getItemRaw(`masthead:${key}`);
      return value == null ? undefined : new Uint8Array(value as ArrayBuffer);
    },
    set(key, value, seconds) {
      const name = `masthead:${key}`;
      // KV refuses a lifetime under a minute.
      const options = { ttl: Math.max(60, seconds) };
      // For a driver that holds only text, this is unstorage's own format. Its encoder overflows the
      // stack past 120 kB where there is no Buffer.
      return storage.setItem && storage.getMount && !storage.getMount(name).driver.setItemRaw
        ? storage.setItem(name, `base64:${toBase64(value)}`, options)
        : storage.setItemRaw(name, value, options);
    },
  };
}
