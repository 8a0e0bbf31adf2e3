import { createEntry, type Entry } from "../cache/entry.js";
import { createMemoryCache } from "../cache/memory.js";
import { createDrafts } from "./drafts.js";
import type { SharedCache } from "./shared-cache.js";
import { createSingleFlight } from "../base/single-flight.js";
import type { Settings } from "./options/options.js";
import { digest } from "../base/bytes.js";
import { compose, followsShapes } from "./compose.js";
import { BusyError, describe, quote, UnavailableError } from "../base/errors.js";
import type { RenderQueue, RequestScope } from "./render-queue.js";
import { timed, type Renderer } from "../draw/renderer.js";
import type { Scene } from "../card/scene/scene.js";
import type { Card } from "../card/templates/template.js";
import { watchOutage } from "./outage.js";
import type { Domain } from "./site.js";

/** `shared` means that another request's render was joined. */
export type CacheStatus = "hit" | "store" | "shared" | "miss";

export interface CachedCard {
  entry: Entry;
  status: CacheStatus;
  key: string;
  /** Resolves once an image that has just been drawn is in the store. */
  stored?: Promise<unknown>;
}

/** A card that is being drawn before it is known to be needed. `find` uses the drawing until it is discarded. */
export interface Draft {
  /** Resolves when `find` has nothing left to draw, or with false if there was no room to draw ahead. */
  isReady: Promise<boolean>;
  discard(): Promise<void>;
}

/** Cards' images: from memory, from the store, or drawn once for all who wait. */
export interface CardCache {
  /** Throws a `CardError` if the card fails, or did within the last minute. */
  find(card: Card, scope: RequestScope): Promise<CachedCard>;
  /** Draws a card when a worker is free, and keeps it in no cache. */
  draft(card: Card, scope: RequestScope): Draft;
  /** The key of a card's image. Throws if the card does not fit its template. */
  keyOf(card: Card, scope: RequestScope): Promise<string>;
  /** An image that is in memory. */
  get(key: string): CachedCard | undefined;
  /** The same from memory or the store. */
  load(key: string): Promise<CachedCard | undefined>;
  /** Takes an image out of memory. */
  drop(key: string): void;
  /** The image that a signed URL last led to, if it is in memory. */
  getByUrl(href: string, site: Domain): CachedCard | undefined;
  rememberUrl(href: string, found: CachedCard, site: Domain): void;
}

/** A card could not be drawn, and `onError` has been told. */
export class CardError extends Error {
  constructor(
    readonly card: Card,
    cause: unknown,
  ) {
    super(`The ${quote(card.template || "theme")} card failed: ${describe(cause)}`, { cause });
  }
}

export const SHORT_LIFE = 60;
export const STORED_LIFE = 30 * 24 * 3600;
/** Raise it when a change to this package, or to its font or emoji, draws the same scene differently. */
const DRAWING_VERSION = 3;

/**
 * An image's key is the hash of what its template produced, with the engine and fonts. So any
 * change to a template, its components or the theme gives a new key, and equal cards share one.
 */
export function createCardCache(
  settings: Settings,
  renderer: Renderer,
  queue: RenderQueue,
  shared: SharedCache,
): CardCache {
  const memory = createMemoryCache(settings.limits.memoryCache);
  const drafts = createDrafts(queue);
  const fingerprint = watchOutage(renderer.fingerprint, settings);
  const flights = createSingleFlight<CachedCard>();
  const failures = new Map<string, { until: number; error: Error }>();
  /** The same image URL leads to another card on each domain. */
  const urlKey = (href: string, { origin }: Domain): string => `${origin} ${href}`;

  async function identify(card: Card, { site, format }: RequestScope): Promise<[string, Scene]> {
    const scene = await compose(card, settings, site);
    const inputs = [
      DRAWING_VERSION,
      await fingerprint(),
      site.origin,
      settings.version,
      card.version,
      scene,
      // A built-in template runs again once its photos have loaded, and may then show props that
      // this scene lacks.
      followsShapes(card, settings) && [card.props, settings.theme],
      format,
    ];
    return [await digest(JSON.stringify(inputs)), scene];
  }

  async function loadOrDraw(
    card: Card,
    scene: Scene,
    key: string,
    scope: RequestScope,
  ): Promise<CachedCard> {
    const claim = await (settings.cache
      ? timed(scope.timings, "store", () => shared.getOrClaim(key))
      : shared.getOrClaim(key));
    if (typeof claim !== "function") return keep({ entry: claim, status: "store", key });
    const status = drafts.has(key) ? "shared" : "miss";
    try {
      const { bytes, contentType, partial } = await drafts.finish(key, card, scene, scope);
      const life = partial ? SHORT_LIFE : STORED_LIFE;
      const entry = await createEntry(bytes, contentType, life, partial);
      const stored = shared.set(key, entry).then(claim);
      scope.defer(stored);
      return keep({ entry, status, key, stored });
    } catch (error) {
      scope.defer(claim());
      throw error;
    }
  }

  function keep(found: CachedCard): CachedCard {
    memory.set(found.key, found.entry);
    return found;
  }

  function inMemory(key: string | undefined): CachedCard | undefined {
    const entry = memory.image(key);
    return entry && { entry, status: "hit", key: key as string };
  }

  async function find(card: Card, scope: RequestScope): Promise<CachedCard> {
    const [key, scene] = await identify(card, scope);
    const joins = flights.has(key);
    const found =
      inMemory(key) ?? (await flights.run(key, () => loadOrDraw(card, scene, key, scope)));
    return joins ? { ...found, status: "shared" } : found;
  }

  async function load(key: string): Promise<CachedCard | undefined> {
    const entry = memory.image(key) ?? (await shared.get(key));
    return entry && keep({ entry, status: "store", key });
  }

  async function drawAhead(
    card: Card,
    [key, scene]: [string, Scene],
    scope: RequestScope,
  ): Promise<boolean> {
    const isAtHand = (): boolean => flights.has(key) || !!inMemory(key);
    if (!drafts.has(key) && (isAtHand() || (await shared.get(key)))) return true;
    return isAtHand() || drafts.draw(key, card, scene, scope);
  }

  return {
    get: inMemory,
    load,
    drop: memory.delete,
    keyOf: async (card, scope) => (await identify(card, scope))[0],
    getByUrl: (href, site) => inMemory(memory.text(urlKey(href, site))),
    rememberUrl: (href, { key }, site) => memory.set(urlKey(href, site), key),

    draft(card, scope) {
      const hasFailed = (failures.get(failureId(card, scope))?.until ?? 0) > Date.now();
      // A card that does not fit its template is reported by `find`, if it is confirmed.
      const identified = hasFailed ? undefined : identify(card, scope).catch(() => undefined);
      const isReady = Promise.resolve(identified).then((id) => !id || drawAhead(card, id, scope));
      async function discard(): Promise<void> {
        await isReady;
        const [key] = (await identified) ?? [];
        if (key) drafts.discard(key);
      }
      return { isReady, discard };
    },

    async find(card, scope) {
      const id = failureId(card, scope);
      const failure = failures.get(id);
      if (failure && failure.until > Date.now()) throw failure.error;
      try {
        return await find(card, scope);
      } catch (cause) {
        if (cause instanceof BusyError) throw cause;
        const error = new CardError(card, cause);
        // `watchOutage` has already reported this, once for all cards.
        if (cause instanceof UnavailableError) throw error;
        // Requests that waited on one render all end up here, and one report is enough.
        if (failures.get(id) === failure) {
          if (failures.size >= 1000) failures.clear();
          failures.set(id, { until: Date.now() + SHORT_LIFE * 1000, error });
          settings.onError(error);
        }
        throw error;
      }
    },
  };
}

function failureId(card: Card, { site }: RequestScope): string {
  return JSON.stringify([site.origin, card]);
}
