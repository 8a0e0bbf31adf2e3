import type { Settings } from "./options/options.js";
import { describe, withDeadline } from "../base/errors.js";
import { decodeEntry, encodeEntry, jsonEntry, type Entry } from "../cache/entry.js";
import type { CacheStore } from "../cache/store.js";

type Release = () => Promise<unknown>;

interface Entries {
  get(key: string): Promise<Entry | undefined>;
  set(key: string, entry: Entry): Promise<void>;
  delete(key: string): Promise<void>;
}

/** The `cache` option, made harmless: whatever goes wrong in it is reported and counts as a miss. */
export interface SharedCache extends Entries {
  /** Whether the app gave a store. */
  exists: boolean;
  /** The same calls for `og.forget`. They are never skipped, and reject if the store fails. */
  strict: Entries;
  /** The entry, waiting if another server is drawing it. Else the caller draws, and then releases. */
  getOrClaim(key: string): Promise<Entry | Release>;
  /** Changes an entry while no other server does, if the store has locks. */
  inTurn(key: string, change: () => Promise<void>): Promise<void>;
}

type Call = <T>(
  kind: "read" | "write",
  work: (store: CacheStore) => Promise<T>,
) => Promise<T | undefined>;

/** After a fault the store is left alone for this long, so that each card does not wait for it. */
const REST = 3000;
const POLL = 50;
const MAX_TURN_WAIT = 3000;
const NO_LOCK: Release = async () => {};

export function createSharedCache({ cache, limits, onError }: Settings): SharedCache {
  const restingUntil = { read: 0, write: 0 };
  const report = (cause: unknown): undefined =>
    void onError(new Error(`The cache store failed: ${describe(cause)}`, { cause }));

  const callStrictly: Call = async (_kind, work) =>
    cache &&
    withDeadline(limits.cacheTime, `it took over ${limits.cacheTime} ms (limits.cacheTime)`, () =>
      work(cache),
    );

  /**
   * Calls the store, unless it failed recently. Reads and writes are paused separately, because a
   * full store fails writes and still reads well.
   */
  const call: Call = async (kind, work) => {
    if (Date.now() < Math.max(restingUntil[kind], restingUntil.read)) return;
    try {
      return await callStrictly(kind, work);
    } catch (cause) {
      restingUntil[kind] = Date.now() + REST;
      report(cause);
    }
  };

  /** Nothing if another server holds the lock. Where there are no locks, every claim succeeds. */
  async function claim(key: string): Promise<Release | undefined> {
    const answer =
      cache?.lock && (await call("write", async (store) => ({ release: await store.lock?.(key) })));
    if (!answer) return NO_LOCK;
    const { release } = answer;
    if (!release) return;
    // Never skipped, even while the store rests: the claim is being kept alive until then.
    return () =>
      withDeadline(limits.cacheTime, "a lock was not released in time", release).catch(report);
  }

  const entries = entriesBy(call, report);

  return {
    ...entries,
    exists: !!cache,
    strict: entriesBy(callStrictly, report),

    async getOrClaim(key) {
      const giveUp = Date.now() + limits.fetchTime + limits.renderTime;
      for (;;) {
        const entry = await entries.get(key);
        if (entry) return entry;
        const release = Date.now() < giveUp ? await claim(key) : NO_LOCK;
        if (release === NO_LOCK) return release;
        if (release) {
          // The last holder may have finished between the read and the claim.
          const finished = await entries.get(key);
          if (finished) await release();
          return finished ?? release;
        }
        await pause();
      }
    },

    async inTurn(key, change) {
      const giveUp = Date.now() + MAX_TURN_WAIT;
      let release = await claim(key);
      while (!release && Date.now() < giveUp) release = await pause().then(() => claim(key));
      await change().finally(release);
    },
  };
}

function entriesBy(call: Call, onDamage: (cause: unknown) => undefined): Entries {
  return {
    async get(key) {
      const stored = await call("read", (store) => store.get(key));
      return stored ? decodeEntry(key, stored).catch(onDamage) : undefined;
    },
    async set(key, entry) {
      await call("write", (store) =>
        store.set(key, encodeEntry(key, entry), Math.ceil((entry.expires - Date.now()) / 1000)),
      );
    },
    async delete(key) {
      await call("write", async (store) => {
        if (store.delete) return store.delete(key);
        const expired = { ...(await jsonEntry(null, 0)), expires: 0 };
        return store.set(key, encodeEntry(key, expired), 1);
      });
    },
  };
}

function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, POLL));
}
