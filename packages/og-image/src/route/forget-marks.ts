import { LRUCache } from "lru-cache";
import * as z from "zod";
import { digest } from "../base/bytes.js";
import { jsonEntry, parseEntry } from "../cache/entry.js";
import { STORED_LIFE } from "./card-cache.js";
import type { SharedCache } from "./shared-cache.js";

/**
 * Each `og.forget` gives its page a new random mark, and anything recorded for the page under
 * another mark stops counting. This covers other servers, work that is under way, and entries that
 * no list names, without comparing clocks. A page that was never forgotten has the mark `""`.
 */
export interface ForgetMarks {
  /** A page's mark, unless it is time to ask the store again. */
  peek(page: string): string | undefined;
  /** The same, however long ago the store was asked. */
  last(page: string): string;
  /** Asks the store. */
  read(page: string): Promise<string>;
  /** Rejects if the store cannot be told. */
  renew(page: string): Promise<void>;
}

/** How long a server goes by a mark that it has read, and so how soon another's `og.forget` reaches it. */
const TRUSTED_FOR = 5000;

const markSchema = z.string();

/** @param onChange Hears that a page has been forgotten, here or on another server. */
export function createForgetMarks(
  shared: SharedCache,
  onChange: (page: string, mark: string) => void,
): ForgetMarks {
  const known = new LRUCache<string, { mark: string; until: number }>({ max: 10_000 });
  const lastKnown = (page: string): string => known.get(page)?.mark ?? "";
  const keyOf = (page: string): Promise<string> => digest(`forgotten ${page}`);

  function learn(page: string, mark: string): void {
    const hasChanged = mark !== lastKnown(page);
    known.set(page, { mark, until: Date.now() + TRUSTED_FOR });
    if (hasChanged) onChange(page, mark);
  }

  return {
    last: lastKnown,

    peek(page) {
      if (!shared.exists) return lastKnown(page);
      const last = known.get(page);
      return last && last.until > Date.now() ? last.mark : undefined;
    },

    async read(page) {
      const before = lastKnown(page);
      const entry = await shared.get(await keyOf(page));
      // A mark that was learnt during the call is at least as new as the store's answer.
      if (lastKnown(page) === before) learn(page, parseEntry(markSchema, entry) ?? before);
      return lastKnown(page);
    },

    async renew(page) {
      const mark = crypto.randomUUID();
      try {
        await shared.strict.set(await keyOf(page), await jsonEntry(mark, STORED_LIFE));
      } finally {
        // The mark is remembered only after the write. Otherwise a read during the write would
        // bring the old mark back.
        learn(page, mark);
      }
    },
  };
}
