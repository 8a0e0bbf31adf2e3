import { LRUCache } from "lru-cache";
import { digest } from "../base/bytes.js";
import { createTurns } from "../base/turns.js";
import { timed } from "../draw/renderer.js";
import type { CachedCard, CardCache } from "./card-cache.js";
import type { PageCard } from "./fetch/page-card.js";
import { createForgetMarks } from "./forget-marks.js";
import type { Settings } from "./options/options.js";
import type { PageLanguages } from "./page-languages.js";
import { createPageNotes, type Check } from "./page-notes.js";
import { imageUrlName, pageName, type PageImageUrl } from "./page-path.js";
import type { Visit } from "./page-reader.js";
import type { RequestScope } from "./render-queue.js";
import type { SharedCache } from "./shared-cache.js";
import type { Domain } from "./site.js";

export interface ConfirmedCard {
  found: CachedCard;
  /** It is time to read its page again. */
  isDue: boolean;
  /** The language in which to read the page. */
  language?: string;
}

/** Which images the route's own reads have confirmed for which pages, in memory and in the store. */
export interface PageCards {
  /** A URL's image, if it is in memory and nothing has to be checked first. */
  peek(url: PageImageUrl, site: Domain): CachedCard | undefined;
  /** The same from memory or the store, with no page request and no render. */
  load(url: PageImageUrl, scope: RequestScope): Promise<ConfirmedCard | undefined>;
  /** The forget mark to read a page under. */
  markOf(path: string, site: Domain): Promise<string>;
  /** Notes that an image is a page's. With `page`, the page's image URL leads to it from now on. */
  record(visit: Visit, found: CachedCard, scope: RequestScope, page?: PageCard): void;
  remove(url: PageImageUrl, site: Domain): Promise<void>;
  /** Rejects if the store fails. */
  forget(path: string, origin: string): Promise<void>;
}

/** A note as memory holds it. */
interface Link {
  page: string;
  imageKey: string;
  check: Check;
}

const MAX_LINK_BYTES = 8 * 1024 * 1024;
/** Roughly what a link takes besides its texts. */
const LINK_OVERHEAD = 400;

export function createPageCards(
  { limits }: Settings,
  cards: CardCache,
  shared: SharedCache,
  languages: PageLanguages,
): PageCards {
  const links = new LRUCache<string, Link>({
    maxSize: MAX_LINK_BYTES,
    sizeCalculation: ({ page }, name) => LINK_OVERHEAD + 2 * (page.length + name.length),
  });
  const notes = createPageNotes(shared);
  const marks = createForgetMarks(shared, (page, mark) => {
    for (const [name, link] of linksOf(page)) if (link.check.mark !== mark) unlink(name);
  });
  /** One page's changes to the store are made in order. */
  const inTurn = createTurns();

  const isDue = ({ at }: Check): boolean => Date.now() - at >= limits.recheckTime;
  const currentMark = async (page: string): Promise<string> => marks.peek(page) ?? marks.read(page);

  function linksOf(page: string): Array<[string, Link]> {
    return [...links.entries()].filter(([, link]) => link.page === page);
  }

  function unlink(name: string): void {
    const imageKey = links.get(name)?.imageKey;
    links.delete(name);
    if (imageKey) cards.drop(imageKey);
  }

  function confirmed(found: CachedCard, check: Check): ConfirmedCard {
    return { found, isDue: isDue(check), language: check.language };
  }

  async function loadStored(
    name: string,
    page: string,
    scope: RequestScope,
  ): Promise<ConfirmedCard | undefined> {
    const note = await notes.get(name);
    if (!note) return;
    // If the image has gone, the page is about to be read again.
    languages.restore(name, note.check.language);
    // A card that no longer fits its template is a miss: the page will have a newer one.
    const imageKey = await cards.keyOf(note.card, scope).catch(() => undefined);
    const found = imageKey ? await cards.load(imageKey) : undefined;
    if (isOutdated(note.check, await marks.read(page))) {
      if (imageKey) cards.drop(imageKey);
      await notes.remove(name, imageKey);
      return;
    }
    if (!found) return;
    links.set(name, { page, imageKey: found.key, check: note.check });
    return confirmed(found, note.check);
  }

  return {
    peek(url, { origin }) {
      const link = links.get(imageUrlName(origin, url));
      if (!link || isDue(link.check) || marks.peek(link.page) === undefined) return;
      return cards.get(link.imageKey);
    },

    async load(url, scope) {
      const { origin } = scope.site;
      const name = imageUrlName(origin, url);
      const page = pageName(origin, url.path);
      // If the page has been forgotten, reading its new mark removes its links.
      if (links.has(name)) await currentMark(page);
      const link = links.get(name);
      const found = link && cards.get(link.imageKey);
      if (found) return confirmed(found, link.check);
      if (shared.exists) return timed(scope.timings, "store", () => loadStored(name, page, scope));
    },

    markOf: (path, { origin }) => currentMark(pageName(origin, path)),

    record({ path, mark, language }, found, scope, named) {
      const { origin } = scope.site;
      const page = pageName(origin, path);
      const name = named ? imageUrlName(origin, { path, v: named.v }) : `${page} ${found.key}`;
      const last = links.get(name);
      if (last?.imageKey === found.key && !isDue(last.check)) return;

      const check = { at: Date.now(), mark, language };
      // The page may have been forgotten while it was being read or drawn.
      if (isOutdated(check, marks.last(page))) cards.drop(found.key);
      else links.set(name, { page, imageKey: found.key, check });
      if (!shared.exists) return;
      scope.defer(
        inTurn(page, async () => {
          await found.stored;
          await notes.add(page, found.key, name, named && { card: named.card, check });
          // Another server's `og.forget` may have read the list before this was on it.
          if (isOutdated(check, await marks.read(page))) await notes.remove(name, found.key);
        }),
      );
    },

    remove(url, { origin }) {
      const name = imageUrlName(origin, url);
      return inTurn(pageName(origin, url.path), async () => {
        await notes.remove(name, links.get(name)?.imageKey);
        unlink(name);
      });
    },

    forget(path, origin) {
      const page = pageName(origin, path);
      return inTurn(page, async () => {
        // What an earlier release stored is on no list, but may have been loaded here.
        const loaded = linksOf(page);
        await marks.renew(page);
        const noteKeys = await Promise.all(loaded.map(([name]) => digest(name)));
        const imageKeys = loaded.map(([, link]) => link.imageKey);
        for (const key of await notes.removeAll(page, [...noteKeys, ...imageKeys])) cards.drop(key);
      });
    },
  };
}

/**
 * Whether the page was forgotten after this check. If the store has lost the page's mark, every
 * check still counts.
 */
function isOutdated(check: Check, mark: string): boolean {
  return mark !== "" && mark !== check.mark;
}
