import { LRUCache } from "lru-cache";
import { UnavailableError } from "../base/errors.js";
import { createSingleFlight } from "../base/single-flight.js";
import type { ServedCard } from "../card/parse-card.js";
import { CardError, SHORT_LIFE, type CachedCard, type CardCache } from "./card-cache.js";
import { themeCard } from "./compose.js";
import { isVouchedFor, type PageCard } from "./fetch/page-card.js";
import type { Settings } from "./options/options.js";
import type { PageCards } from "./page-cards.js";
import type { PageLanguages } from "./page-languages.js";
import { imageUrlName, type PageImageUrl } from "./page-path.js";
import { createPageReader, type PageAnswer, type Visit } from "./page-reader.js";
import type { RenderQueue, RequestScope } from "./render-queue.js";
import type { Answer } from "./respond.js";
import { verifyCard } from "./signed-url.js";

/**
 * Finds the image for each kind of image URL. A string result is the reason that there is none. A
 * page's card is served and stored only as the route's own anonymous read of that page gave it.
 */
export interface Resolver {
  page(url: PageImageUrl, scope: RequestScope): Promise<Answer | string>;
  /** Reads a page and draws its card before anyone asks. `guess` is drawn during the read, in case it is right. */
  prepare(url: PageImageUrl, guess: ServedCard | undefined, scope: RequestScope): Promise<void>;
  /** The card that a page has at this moment. */
  current(path: string, scope: RequestScope): Promise<Answer | string>;
  signed(payload: string, signature: string, scope: RequestScope): Promise<Answer | string>;
  /** The default card of the site whose home page is at `home`. With none, no page is read. */
  site(home: string | undefined, scope: RequestScope): Promise<Answer>;
}

export interface ResolverParts {
  cards: CardCache;
  pageCards: PageCards;
  languages: PageLanguages;
  queue: RenderQueue;
}

interface PageImage {
  found: CachedCard;
  page: PageCard;
}

export function createResolver(
  settings: Settings,
  { cards, pageCards, languages, queue }: ResolverParts,
): Resolver {
  const reader = createPageReader(settings);
  const flights = createSingleFlight<PageImage | string>();
  /** When each URL's page may next be checked, so that an outage does not cost a read for each request. */
  const nextChecks = new LRUCache<string, number>({ max: 10_000 });
  const checkInterval = Math.min(SHORT_LIFE * 1000, settings.limits.recheckTime);

  async function visitTo(path: string, scope: RequestScope, language?: string): Promise<Visit> {
    return { path, language, mark: await pageCards.markOf(path, scope.site) };
  }

  function visitFor(url: PageImageUrl, scope: RequestScope): Promise<Visit> {
    return visitTo(url.path, scope, languages.get(imageUrlName(scope.site.origin, url)));
  }

  /** Finds or draws the card that a read gave, and keeps it as that page's. */
  async function keep(visit: Visit, page: PageCard, scope: RequestScope): Promise<PageImage> {
    const found = await cards.find(page.card, scope);
    // A URL that stays the same when the card's words change must not lead straight to an image.
    pageCards.record(visit, found, scope, page.card.fromPage ? undefined : page);
    return { found, page };
  }

  /** Requests for one page share its reading and its render. */
  async function answer(
    visit: Visit,
    v: string | null,
    scope: RequestScope,
    read: () => Promise<PageAnswer>,
  ): Promise<Answer | string> {
    const key = JSON.stringify([scope.site.origin, visit, v]);
    const joins = flights.has(key);
    if (!joins) queue.checkRoom();
    const result = await flights.run(key, async () => {
      const page = ownCard(visit, await read());
      return typeof page === "string" ? page : keep(visit, page, scope);
    });
    if (typeof result === "string") return result;
    const found: CachedCard = joins ? { ...result.found, status: "shared" } : result.found;
    if (v !== result.page.v) return { found, lifetime: "short", isForOtherUrl: true };
    return { found, lifetime: result.page.card.fromPage ? "hour" : "lasting" };
  }

  /** Removes a card that its page no longer gives a stranger. A page that cannot be read changes nothing. */
  async function recheck(url: PageImageUrl, scope: RequestScope, language?: string): Promise<void> {
    const name = imageUrlName(scope.site.origin, url);
    if ((nextChecks.get(name) ?? 0) > Date.now()) return;
    nextChecks.set(name, Date.now() + checkInterval);
    const visit = await visitTo(url.path, scope, language);
    const page = ownCard(visit, await reader.read(visit, scope));
    if (typeof page === "object" && page.v === url.v) await keep(visit, page, scope);
    else await pageCards.remove(url, scope.site);
  }

  /** The answer from an earlier read. If that was long ago, the page is checked in the background. */
  async function confirmed(url: PageImageUrl, scope: RequestScope): Promise<Answer | undefined> {
    const known = url.v && scope.site.origin ? await pageCards.load(url, scope) : undefined;
    if (!known) return;
    if (known.isDue) scope.defer(recheck(url, { ...scope, timings: {} }, known.language));
    // The page may be gone, and a CDN must not then keep its card for a year.
    return { found: known.found, lifetime: known.isDue ? "short" : "lasting" };
  }

  async function homeCard(home: string, scope: RequestScope): Promise<CachedCard | undefined> {
    const visit = await visitTo(home, scope);
    const page = await reader.recall(visit, null, scope).catch(() => undefined);
    if (typeof page !== "object") return;
    const found = await asDefault(page.card, scope);
    if (found) pageCards.record(visit, found, scope);
    return found;
  }

  /**
   * Draws a card at the default size. Pages that use the default card declare that size, whatever
   * size the home page's card has.
   */
  function asDefault(card: ServedCard, scope: RequestScope): Promise<CachedCard | undefined> {
    return cards.find({ ...card, size: undefined }, scope).catch(unlessHopeless);
  }

  return {
    async page(url, scope) {
      const known = await confirmed(url, scope);
      if (known) return known;
      const answerOn = (visit: Visit): Promise<Answer | string> =>
        answer(visit, url.v, scope, () => reader.recall(visit, url.v, scope));
      const first = await visitFor(url, scope);
      const result = await answerOn(first);
      // If the page was forgotten meanwhile, this answer could refill a CDN that has just been purged.
      const latest = await visitFor(url, scope);
      return latest.mark === first.mark ? result : answerOn(latest);
    },

    async prepare(url, guess, scope) {
      if (await confirmed(url, scope)) return;
      const visit = await visitFor(url, scope);
      const reading = reader.recall(visit, url.v, scope);
      // The words of such a card are known only from the read.
      const drafts = guess && !guess.fromPage ? [cards.draft(guess, scope)] : [];
      try {
        const page = ownCard(visit, await reading);
        if (typeof page === "string") return;
        // If the guess was right, this is the same drawing.
        const draft = cards.draft(page.card, scope);
        drafts.push(draft);
        if (await draft.isReady) await keep(visit, page, scope);
      } finally {
        await Promise.all(drafts.map((draft) => draft.discard()));
      }
    },

    async current(path, scope) {
      const visit = await visitTo(path, scope);
      return answer(visit, null, scope, () => reader.read(visit, scope));
    },

    async signed(payload, signature, scope) {
      const href = `signed ${signature} ${payload}`;
      const known = cards.getByUrl(href, scope.site);
      if (known) return { found: known, lifetime: "lasting" };
      const card = await verifyCard(payload, signature, settings.secrets);
      if (!card) return "The signature does not match";
      const found = await cards.find(card, scope);
      cards.rememberUrl(href, found, scope.site);
      return { found, lifetime: "lasting" };
    },

    async site(home, scope) {
      const found = settings.defaultCard
        ? await asDefault(settings.defaultCard, scope)
        : home && (await homeCard(home, scope));
      if (found) return { found, lifetime: "hour" };
      return { found: await cards.find(themeCard(settings.siteName), scope), lifetime: "short" };
    },
  };
}

/** What a read gave, unless it is another path's card. */
function ownCard({ path }: Visit, page: PageAnswer): PageAnswer {
  if (typeof page === "string" || isVouchedFor(path, page.path)) return page;
  return "it redirects to another page, or its image URL names another path";
}

/**
 * Swallows a card's failure so that a fallback can be tried. It rethrows if no card at all can be
 * drawn.
 */
function unlessHopeless(error: unknown): undefined {
  if (!(error instanceof CardError) || error.cause instanceof UnavailableError) throw error;
}
