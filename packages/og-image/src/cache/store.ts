/**
 * A store for cards that outlives the process. Implement it to use a store of your own. It may fail
 * or lose entries at any time, which costs only a new render.
 */
export interface CacheStore {
  /** Returns the bytes stored under a key, or nothing. Each key is 64 hexadecimal digits. */
  get(key: string): Promise<Uint8Array | null | undefined>;
  /**
   * Stores bytes under a key. The store may drop the entry after `seconds`, but need not, because
   * each entry holds its own expiry time.
   */
  set(key: string, value: Uint8Array, seconds: number): Promise<unknown>;
  /**
   * Removes an entry, for `og.forget` and for a card whose page is gone. It may return a promise.
   * Without this method, Masthead overwrites the entry with an expired one.
   */
  delete?(key: string): unknown;
  /**
   * Claims the right to draw a card. It returns a function that releases the claim, or nothing if
   * another server holds it. A claim must lapse by itself if its holder dies. Without this method,
   * several servers may draw the same card at once.
   */
  lock?(key: string): Promise<(() => Promise<unknown>) | undefined>;
  /** Closes the store's connection. `og.close` calls it. */
  close?(): Promise<unknown>;
}
