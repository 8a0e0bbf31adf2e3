import { LRUCache } from "lru-cache";
import { isDevelopment } from "../base/environment.js";
import { BusyError, describe, quote, StatusError } from "../base/errors.js";
import { createSingleFlight } from "../base/single-flight.js";
import { timed } from "../draw/renderer.js";
import { readPageCard, type PageCard } from "./fetch/page-card.js";
import type { Settings } from "./options/options.js";
import type { RequestScope } from "./render-queue.js";
import { NO_ORIGIN } from "./site.js";

/** A page's card, or the reason that it has none. */
export type PageAnswer = PageCard | string;

/** One anonymous read of a page. */
export interface Visit {
  path: string;
  /** Sent as `Accept-Language`. */
  language?: string;
  /** The page's forget mark. Reads under different marks are never shared. */
  mark: string;
}

/** Reads pages, each of which costs the app a render. Both methods reject if the page cannot be read. */
export interface PageReader {
  read(visit: Visit, scope: RequestScope): Promise<PageAnswer>;
  /** The same, but a recent answer will do unless `v` suggests that the page has changed since. */
  recall(visit: Visit, v: string | null, scope: RequestScope): Promise<PageAnswer>;
}

/** How long a path's answer is remembered, and how often in that time a new `v` has it read again. */
const MEMORY = 10_000;
const MAX_READS = 3;
/** Page requests under way at once. */
const MAX_PAGES = 256;

interface Remembered {
  until: number;
  answer: Promise<PageAnswer>;
  /** The values of `v` that the page has been read for. */
  versions: Array<string | null>;
}

export function createPageReader(settings: Settings): PageReader {
  const flights = createSingleFlight<PageAnswer>();
  const remembered = new LRUCache<string, Remembered>({ max: 500 });

  function checkRoom(key: string): void {
    if (flights.size() >= MAX_PAGES && !flights.has(key))
      throw new BusyError(`Over ${MAX_PAGES} pages are being read`);
  }

  async function read(visit: Visit, scope: RequestScope): Promise<PageAnswer> {
    const { origin } = scope.site;
    if (!origin) {
      const error = new Error(NO_ORIGIN);
      settings.onErrorOnce(error);
      throw error;
    }
    return timed(scope.timings, "page", () =>
      flights.run(keyOf(visit, scope), () =>
        readPageCard(origin, visit, settings, scope.transport).catch((cause) => {
          const advice = " This server must be able to reach `origin`, or be given `fetch`.";
          const error = new Error(
            `The page ${quote(origin + visit.path)} could not be read: ${describe(cause)}.${cause instanceof StatusError ? "" : advice}`,
            { cause },
          );
          settings.onError(error);
          throw error;
        }),
      ),
    );
  }

  return {
    async read(visit, scope) {
      const key = keyOf(visit, scope);
      checkRoom(key);
      // An older answer must not bring back what this one finds gone.
      return read(visit, scope).finally(() => remembered.delete(key));
    },
    async recall(visit, v, scope) {
      const key = keyOf(visit, scope);
      const last = remembered.get(key);
      const known = last && last.until > Date.now() && !isDevelopment() ? last : undefined;
      if (known) {
        const page = await known.answer.catch(() => undefined);
        const isCurrent = v === null || (typeof page === "object" && page.v === v);
        if (isCurrent || known.versions.includes(v) || known.versions.length >= MAX_READS)
          return known.answer;
      }
      checkRoom(key);
      const answer = read(visit, scope);
      const versions = [...(known?.versions ?? []), v];
      remembered.set(key, { until: known?.until ?? Date.now() + MEMORY, answer, versions });
      return answer;
    },
  };
}

function keyOf({ path, language, mark }: Visit, { site }: RequestScope): string {
  return JSON.stringify([site.origin, path, language, mark]);
}
