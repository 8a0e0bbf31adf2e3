import type { Bytes } from "../base/bytes.js";
import type { CacheStore } from "./store.js";

/**
 * A Workers KV binding, such as `env.CARDS`. Only its `get`, `put` and `delete` are used.
 * @summaryOnly
 */
export interface KvNamespace {
  get(key: string, type: "arrayBuffer"): Promise<ArrayBuffer | null>;
  put(key: string, value: Bytes, options: { expirationTtl: number }): Promise<void>;
  delete?(key: string): Promise<void>;
}

export function kvCache(namespace: KvNamespace): CacheStore {
  return {
    async get(key) {
      const value = await namespace.get(`masthead:raw:${key}`, "arrayBuffer");
      return value && new Uint8Array(value);
    },
    // KV refuses a lifetime under a minute.
    set: (key, value, seconds) =>
      namespace.put(`masthead:raw:${key}`, value as Bytes, {
        expirationTtl: Math.max(60, seconds),
      }),
    delete: namespace.delete && (async (key) => namespace.delete?.(`masthead:raw:${key}`)),
  };
}
