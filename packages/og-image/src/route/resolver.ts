import { createSingleFlight } from "../base/single-flight.js";
import type { Settings } from "./options/options.js";
import { THEME_CARD } from "./compose.js";
import { isDevelopment } from "../base/environment.js";
import { BusyError, describe, quote, UnavailableError } from "../base/errors.js";
import type { RenderQueue, RequestScope } from "./render-queue.js";
import { timed } from "../draw/renderer.js";
import { CardError, SHORT_LIFE, type CachedCard, type CardCache } from "./card-cache.js";
import { readPageCard, type PageCard } from "./fetch/page-card.js";
import type { Answer } from "./respond.js";
import { NO_ORIGIN } from "./site.js";
import { verifyCard } from "./signed-url.js";

/** Each kind of image URL, to its image. A string is the reason that there is none. */
export interface Resolver {
  page(path: string, v: string | null, scope: RequestScope): Promise<Answer | string>;
  signed(payload: string, signature: string, scope: RequestScope): Promise<Answer | string>;
  /** The default card of the site whose home page is at `home`. With none, no page is read. */
  site(home: string | undefined, scope: RequestScope): Promise<Answer>;
}

/** Page requests under way at once. Each is a whole server render of the app. */
const MAX_PAGES = 256;

export function pageImageKey(path: string, v: string | null): string {
  return `page ${v} ${path}`;
}

export function createResolver(settings: Settings, cards: CardCache, queue: RenderQueue): Resolver {
  const lookups = createSingleFlight<PageCard | string>();
  const pages = createSingleFlight<{ found: CachedCard; v: string | null } | string>();
  const homes = new Map<string, { until: number; page: PageCard | string | undefined }>();

  async function lookUp(path: string, scope: RequestScope): Promise<PageCard | string> {
    const { origin } = scope.site;
    if (!origin) {
      const error = new Error(NO_ORIGIN);
      settings.onErrorOnce(error);
      throw error;
    }
    return timed(scope.timings, "page", () =>
      lookups.run(origin + path, () =>
        readPageCard(origin, path, settings, scope.transport).catch((cause) => {
          const error = new Error(
            `The page ${quote(origin + path)} could not be read: ${describe(cause)}. This server must be able to reach \`origin\`, or be given \`fetch\`.`,
            { cause },
          );
          settings.onError(error);
          throw error;
        }),
      ),
    );
  }

  async function currentCard(path: string, scope: RequestScope): ReturnType<typeof pages.run> {
    const page = await lookUp(path, scope);
    if (typeof page === "string") return page;
    if (page.path !== path) return "its image address names another path";
    const found = await cards.find(page.card, scope);
    cards.rememberUrl(pageImageKey(path, page.v), found, scope, page.card);
    return { found, v: page.v };
  }

  /** The default card stands in for every failure, so the home page is read at most once a minute. */
  async function homePage(
    home: string,
    scope: RequestScope,
  ): Promise<PageCard | string | undefined> {
    const known = homes.get(scope.site.origin + home);
    if (known && known.until > Date.now() && !isDevelopment()) return known.page;
    const page = await lookUp(home, scope).catch(() => undefined);
    if (homes.size >= 100) homes.clear();
    homes.set(scope.site.origin + home, { until: Date.now() + SHORT_LIFE * 1000, page });
    return page;
  }

  return {
    async page(path, v, scope) {
      const stored = v && (await cards.loadByUrl(pageImageKey(path, v), scope));
      if (stored) return { found: stored, lifetime: "lasting" };
      const joins = pages.has(scope.site.origin + path);
      if (!joins) {
        queue.checkRoom();
        if (pages.size() >= MAX_PAGES)
          throw new BusyError(`Over ${MAX_PAGES} pages are being read`);
      }
      const result = await pages.run(scope.site.origin + path, () => currentCard(path, scope));
      if (typeof result === "string") return result;
      const found: CachedCard = joins ? { ...result.found, status: "shared" } : result.found;
      return { found, lifetime: v === result.v ? "lasting" : "short" };
    },

    async signed(payload, signature, scope) {
      const href = `signed ${signature} ${payload}`;
      const known = cards.getByUrl(href, scope.site);
      if (known) return { found: known, lifetime: "lasting" };
      const card = await verifyCard(payload, signature, settings.secrets);
      if (!card) return "The signature does not match";
      const found = await cards.find(card, scope);
      cards.rememberUrl(href, found, scope);
      return { found, lifetime: "lasting" };
    },

    async site(home, scope) {
      const page = settings.defaultCard
        ? { card: settings.defaultCard }
        : home && (await homePage(home, scope));
      const found =
        typeof page === "object" && (await cards.find(page.card, scope).catch(unlessHopeless));
      if (found) return { found, lifetime: "hour" };
      return { found: await cards.find(THEME_CARD, scope), lifetime: "short" };
    },
  };
}

/** Lets a failed card give way to the next, unless that would fail in the same way. */
function unlessHopeless(error: unknown): undefined {
  if (!(error instanceof CardError) || error.cause instanceof UnavailableError) throw error;
}
