import { createEntry, type Entry } from "../cache/entry.js";
import { createMemoryCache } from "../cache/memory.js";
import { createSharedCache } from "./shared-cache.js";
import { createSingleFlight } from "../base/single-flight.js";
import type { Settings } from "./options/options.js";
import { digest, utf8 } from "../base/bytes.js";
import { compose } from "./compose.js";
import { BusyError, describe, quote } from "../base/errors.js";
import type { Painter, Visit } from "./render-queue.js";
import { timed, type Renderer } from "../draw/renderer.js";
import type { Scene } from "../card/scene/scene.js";
import type { Card } from "../card/templates/template.js";
import { parseCard } from "../card/parse-card.js";

/** `shared` means that another request's render was joined. */
export type CacheStatus = "hit" | "store" | "shared" | "miss";

export interface Found {
  entry: Entry;
  status: CacheStatus;
  key: string;
}

/** Cards' pictures: from memory, from the store, or drawn once for all who wait. */
export interface Gallery {
  /** The picture that an address last led to, if it is in memory. */
  recall(address: string): Found | undefined;
  /** The same from the store, with no page request and no render. */
  restore(address: string, visit: Visit): Promise<Found | undefined>;
  /** Throws if the card fails, or did within the last minute. */
  find(card: Card, visit: Visit): Promise<Found>;
  /** Notes where an address leads. With `card`, other servers learn it too. */
  remember(address: string, found: Found, visit: Visit, card?: Card): void;
}

export const SHORT_LIFE = 60;
const STORED_LIFE = 30 * 24 * 3600;
/** Raise it when a change to this package draws the same scene differently. */
const DRAWING_VERSION = 1;

/**
 * A picture's key is the hash of what its template produced, with the engine and fonts. So any
 * change to a template, its components or the theme gives a new key, and equal cards share one.
 */
export function createGallery(settings: Settings, renderer: Renderer, painter: Painter): Gallery {
  const memory = createMemoryCache(settings.limits.memoryCache);
  const shared = createSharedCache(settings);
  const flights = createSingleFlight<Found>();
  const failures = new Map<string, { until: number; error: Error }>();
  const addressKey = (address: string): Promise<string> => digest(`${settings.origin} ${address}`);

  async function identify(card: Card): Promise<[string, Scene]> {
    const scene = await compose(card, settings);
    const inputs = [
      DRAWING_VERSION,
      await renderer.fingerprint(),
      settings.origin,
      settings.version,
      card.version,
      scene,
    ];
    return [await digest(JSON.stringify(inputs)), scene];
  }

  async function load(card: Card, scene: Scene, key: string, visit: Visit): Promise<Found> {
    const claim = await (settings.cache
      ? timed(visit.timings, "store", () => shared.getOrClaim(key))
      : shared.getOrClaim(key));
    if (typeof claim !== "function") return keep({ entry: claim, status: "store", key });
    let entry: Entry | undefined;
    try {
      const { bytes, contentType, partial } = await painter.paint(card, scene, visit);
      entry = await createEntry(bytes, contentType, partial ? SHORT_LIFE : STORED_LIFE, partial);
      return keep({ entry, status: "miss", key });
    } finally {
      visit.defer(entry ? shared.set(key, entry).then(claim) : claim());
    }
  }

  function keep(found: Found): Found {
    memory.set(found.key, found.entry);
    return found;
  }

  function inMemory(key: string | undefined): Found | undefined {
    const entry = memory.image(key);
    return entry && { entry, status: "hit", key: key as string };
  }

  async function find(card: Card, visit: Visit): Promise<Found> {
    const [key, scene] = await identify(card);
    const joins = flights.has(key);
    const found = inMemory(key) ?? (await flights.run(key, () => load(card, scene, key, visit)));
    return joins ? { ...found, status: "shared" } : found;
  }

  return {
    recall: (address) => inMemory(memory.text(address)),

    async restore(address, visit) {
      if (!settings.cache) return;
      return timed(visit.timings, "store", async () => {
        const note = await shared.get(await addressKey(address));
        const card = note && parseCard(new TextDecoder().decode(note.bytes));
        // A card that no longer fits its template is a miss: the page will have a newer one.
        const [key] = (card && (await identify(card).catch(() => undefined))) ?? [];
        const entry = key && (memory.image(key) ?? (await shared.get(key)));
        if (!entry) return;
        memory.set(address, key);
        return keep({ entry, status: "store", key });
      });
    },

    async find(card, visit) {
      const id = JSON.stringify(card);
      const failure = failures.get(id);
      if (failure && failure.until > Date.now()) throw failure.error;
      try {
        return await find(card, visit);
      } catch (cause) {
        if (cause instanceof BusyError) throw cause;
        const error = new Error(
          `The ${quote(card.template || "theme")} card failed: ${describe(cause)}`,
          { cause },
        );
        // Requests that waited on one render all end up here, and one report is enough.
        if (failures.get(id) === failure) {
          if (failures.size >= 1000) failures.clear();
          failures.set(id, { until: Date.now() + SHORT_LIFE * 1000, error });
          settings.onError(error);
        }
        throw error;
      }
    },

    remember(address, { key }, visit, card) {
      if (memory.text(address) === key) return;
      memory.set(address, key);
      if (!card || !settings.cache) return;
      visit.defer(
        Promise.all([
          addressKey(address),
          createEntry(utf8(JSON.stringify(card)), "application/json", STORED_LIFE),
        ]).then((note) => shared.set(...note)),
      );
    },
  };
}
