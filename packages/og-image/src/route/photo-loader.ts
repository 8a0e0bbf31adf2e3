import { LRUCache } from "lru-cache";
import { isDevelopment } from "../base/environment.js";
import { BusyError, describe, quote } from "../base/errors.js";
import { createSingleFlight } from "../base/single-flight.js";
import { fetchPhoto } from "./fetch/fetch-photo.js";
import type { Transport } from "./fetch/transport.js";
import type { Settings } from "./options/options.js";

export type LoadedPhoto = ({ bytes: Uint8Array } | { reason: string }) & {
  src: string;
  /** Its host took long enough for many cards to gather behind it. */
  wasSlow: boolean;
};

export interface PhotoRequest {
  origin: string;
  transport: Transport;
  /** Cards drawn ahead are counted apart, so that they never use up a host's room for the others. */
  isAhead: boolean;
  /** Names the transport's own rules, if it has any. Requests share a photo only under the same rules. */
  rules?: string;
}

/** Loads one card's photos. Rejects with a `BusyError` if too many cards are fetching from one of their hosts. */
export type PhotoLoader = (sources: string[], request: PhotoRequest) => Promise<LoadedPhoto[]>;

/** How long a photo that failed is not requested again. */
const FAILURE_MEMORY = 10_000;
const SLOW = 1000;

/**
 * A URL is fetched once, however many cards wait for it.
 * @param maxCards How many cards may be fetching from one host. One that only waits for another's photo does not count.
 */
export function createPhotoLoader(settings: Settings, maxCards: number): PhotoLoader {
  const flights = createSingleFlight<LoadedPhoto>();
  const failures = new LRUCache<string, { until: number; reason: string }>({ max: 1000 });
  const fetchingCards = new Map<string, number>();
  const slow = Math.min(SLOW, settings.limits.fetchTime / 2);
  /** Which hosts are allowed, and what a path means, depend on the origin. */
  const keyOf = (src: string, { origin, rules = "" }: PhotoRequest): string =>
    `${origin} ${rules} ${src}`;

  function recentFailure(key: string): string | undefined {
    const failure = failures.get(key);
    return failure && failure.until > Date.now() && !isDevelopment() ? failure.reason : undefined;
  }

  async function download(src: string, { origin, transport }: PhotoRequest): Promise<LoadedPhoto> {
    const start = performance.now();
    const result = await fetchPhoto(src, origin, settings, transport).then(
      (bytes) => ({ bytes }),
      (cause) => ({ reason: describe(cause) }),
    );
    return { ...result, src, wasSlow: performance.now() - start > slow };
  }

  async function load(src: string, request: PhotoRequest): Promise<LoadedPhoto> {
    if (!hostOf(src, request.origin)) return download(src, request);
    const key = keyOf(src, request);
    const reason = recentFailure(key);
    if (reason) return { src, reason, wasSlow: false };
    return flights.run(key, async () => {
      const photo = await download(src, request);
      if ("reason" in photo)
        failures.set(key, { until: Date.now() + FAILURE_MEMORY, reason: photo.reason });
      return photo;
    });
  }

  function count(counter: string, change: number): void {
    const cards = (fetchingCards.get(counter) ?? 0) + change;
    if (cards > 0) fetchingCards.set(counter, cards);
    else fetchingCards.delete(counter);
  }

  /** The sources that a card would be the first to request, by their host. */
  function newSourcesByHost(sources: string[], request: PhotoRequest): Map<string, string[]> {
    const byHost = new Map<string, string[]>();
    for (const src of sources) {
      const host = hostOf(src, request.origin);
      const key = keyOf(src, request);
      if (!host || flights.has(key) || recentFailure(key)) continue;
      byHost.set(host, [...(byHost.get(host) ?? []), src]);
    }
    return byHost;
  }

  return async (sources, request) => {
    const counterOf = (host: string): string => (request.isAhead ? `${host} ahead` : host);
    const byHost = newSourcesByHost(sources, request);
    for (const host of byHost.keys()) {
      if ((fetchingCards.get(counterOf(host)) ?? 0) >= maxCards)
        throw new BusyError(`${maxCards} cards are fetching from ${quote(host)} (limits.queue)`);
    }
    const photos = new Map(sources.map((src) => [src, load(src, request)]));
    // Each host is released by itself, or one that hangs would use up the room of the card's other hosts.
    for (const [host, own] of byHost) {
      count(counterOf(host), 1);
      void Promise.all(own.map((src) => photos.get(src))).then(() => count(counterOf(host), -1));
    }
    return Promise.all(photos.values());
  };
}

/** Nothing for a data URI, and for what is no URL. */
function hostOf(src: string, origin: string): string | undefined {
  if (/^data:/i.test(src)) return;
  try {
    return new URL(src, origin || undefined).host;
  } catch {
    return undefined;
  }
}
