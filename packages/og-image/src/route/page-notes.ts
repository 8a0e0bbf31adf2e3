import * as z from "zod";
import { digest } from "../base/bytes.js";
import { jsonEntry, parseEntry, textOf } from "../cache/entry.js";
import { parseCard } from "../card/parse-card.js";
import type { Card } from "../card/templates/template.js";
import { STORED_LIFE } from "./card-cache.js";
import { knownLanguage } from "./page-languages.js";
import type { SharedCache } from "./shared-cache.js";

/** The anonymous read that confirmed a card. */
export interface Check {
  /** In milliseconds since 1970. */
  at: number;
  /** The page's forget mark from before the read. */
  mark: string;
  /** Its `Accept-Language`. */
  language?: string;
}

/** Where an image URL leads. It is stored as the card's JSON with one more key, `check`. */
export interface Note {
  card: Card;
  check: Check;
}

/** What the store holds for pages besides images: a note for each image URL, and a list of each page's keys. */
export interface PageNotes {
  get(url: string): Promise<Note | undefined>;
  /** Lists an image as a page's, and writes the note that leads to it. */
  add(page: string, imageKey: string, url: string, note?: Note): Promise<void>;
  remove(url: string, imageKey: string | undefined): Promise<void>;
  /** Removes all that a page's list names, and gives those keys. Rejects if the store fails. */
  removeAll(page: string, moreKeys: string[]): Promise<string[]>;
}

/**
 * The most keys in a page's list, which holds two for each card. Past it, the oldest entries are
 * removed.
 */
const MAX_KEYS = 2000;
const REMOVALS_AT_ONCE = 20;

const checkSchema = z.object({
  check: z.object({ at: z.number(), mark: z.string(), language: z.string().optional() }),
});
const listSchema = z.array(z.string().regex(/^[\da-f]{64}$/));

export function createPageNotes(shared: SharedCache): PageNotes {
  const listKeyOf = (page: string): Promise<string> => digest(`keys ${page}`);

  async function addToList(listKey: string, added: string[]): Promise<void> {
    const listed = parseEntry(listSchema, await shared.get(listKey)) ?? [];
    const keys = [...listed.filter((key) => !added.includes(key)), ...added];
    await Promise.all(keys.slice(0, -MAX_KEYS).map(shared.delete));
    await shared.set(listKey, await jsonEntry(keys.slice(-MAX_KEYS), STORED_LIFE));
  }

  return {
    async get(url) {
      const entry = await shared.get(await digest(url));
      const card = entry && parseCard(textOf(entry));
      return card && { card, check: parseEntry(checkSchema, entry)?.check ?? neverChecked(card) };
    },

    async add(page, imageKey, url, note) {
      const [listKey, noteKey] = await Promise.all([listKeyOf(page), digest(url)]);
      if (note) {
        const entry = await jsonEntry({ ...note.card, check: note.check }, STORED_LIFE);
        await shared.set(noteKey, entry);
      }
      await shared.inTurn(listKey, () =>
        addToList(listKey, note ? [noteKey, imageKey] : [imageKey]),
      );
    },

    async remove(url, imageKey) {
      await shared.delete(await digest(url));
      if (imageKey) await shared.delete(imageKey);
    },

    async removeAll(page, moreKeys) {
      const listKey = await listKeyOf(page);
      const listed = parseEntry(listSchema, await shared.strict.get(listKey)) ?? [];
      const keys = [...new Set([...listed, ...moreKeys])];
      for (let start = 0; start < keys.length; start += REMOVALS_AT_ONCE)
        await Promise.all(keys.slice(start, start + REMOVALS_AT_ONCE).map(shared.strict.delete));
      // The list goes last, so that a call that failed can be repeated.
      await shared.strict.delete(listKey);
      return keys;
    },
  };
}

/** A note of an earlier release has no check, so one is due. */
function neverChecked({ locale }: Card): Check {
  return { at: 0, mark: "", language: knownLanguage(locale) };
}
