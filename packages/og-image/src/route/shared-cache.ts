import type { Settings } from "./options/options.js";
import { describe, withDeadline } from "../base/errors.js";
import { decodeEntry, encodeEntry, type Entry } from "../cache/entry.js";
import type { CacheStore } from "../cache/store.js";

type Release = () => Promise<unknown>;

/** The `cache` option, made harmless: whatever goes wrong in it is reported and counts as a miss. */
export interface SharedCache {
  get(key: string): Promise<Entry | undefined>;
  set(key: string, entry: Entry): Promise<void>;
  /** The entry, waiting if another server is drawing it. Else the caller draws, and then releases. */
  getOrClaim(key: string): Promise<Entry | Release>;
}

/** After a fault the store is left alone for this long, so that each card does not wait for it. */
const REST = 3000;
const POLL = 50;

export function createSharedCache({ cache, limits, onError }: Settings): SharedCache {
  const restingUntil = { read: 0, write: 0 };
  const report = (cause: unknown): undefined =>
    void onError(new Error(`The cache store failed: ${describe(cause)}`, { cause }));

  /** A full store fails writes and still reads well, so the two rest apart. */
  async function call<T>(
    kind: "read" | "write",
    work: (store: CacheStore) => Promise<T>,
  ): Promise<T | undefined> {
    if (!cache || Date.now() < Math.max(restingUntil[kind], restingUntil.read)) return;
    try {
      return await withDeadline(
        limits.cacheTime,
        `it took over ${limits.cacheTime} ms (limits.cacheTime)`,
        () => work(cache),
      );
    } catch (cause) {
      restingUntil[kind] = Date.now() + REST;
      report(cause);
    }
  }

  async function get(key: string): Promise<Entry | undefined> {
    const stored = await call("read", (store) => store.get(key));
    return stored ? decodeEntry(key, stored).catch(report) : undefined;
  }

  return {
    get,
    async set(key, entry) {
      await call("write", (store) =>
        store.set(key, encodeEntry(key, entry), Math.ceil((entry.expires - Date.now()) / 1000)),
      );
    },
    async getOrClaim(key) {
      const giveUp = Date.now() + limits.fetchTime + limits.renderTime;
      for (;;) {
        const entry = await get(key);
        if (entry) return entry;
        const claim =
          cache?.lock &&
          Date.now() < giveUp &&
          (await call("write", async (store) => ({ release: await store.lock?.(key) })));
        if (!claim) return async () => {};
        if (claim.release) {
          // Never skipped, even while the store rests: the claim is being kept alive until then.
          const release: Release = () =>
            withDeadline(
              limits.cacheTime,
              "a lock was not released in time",
              claim.release as Release,
            ).catch(report);
          // The last holder may have finished between the read and the claim.
          const finished = await get(key);
          if (finished) await release();
          return finished ?? release;
        }
        await new Promise((resolve) => setTimeout(resolve, POLL));
      }
    },
  };
}
