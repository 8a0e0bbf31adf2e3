import type { Settings } from "./options/options.js";
import { checkCard, compose } from "./compose.js";
import { describe, quote } from "../base/errors.js";
import { createRenderQueue, type RequestScope } from "./render-queue.js";
import type { Image, Renderer } from "../draw/renderer.js";
import { standardLocale } from "../card/parse-card.js";
import { readSize, type SizeOption } from "../card/size.js";
import type { BuiltInProps } from "../card/templates/built-in.js";
import type { Card, PropsOf, Schemas } from "../card/templates/template.js";
import { createCardCache, type CardCache } from "./card-cache.js";
import { createLoader, type Loader, type LoaderArgs } from "./loader.js";
import { isLocalPath } from "./fetch/page-card.js";
import { createHandOver, type ServedPage } from "./hand-over.js";
import { createPageCards } from "./page-cards.js";
import { createPageLanguages } from "./page-languages.js";
import { cardPath } from "./page-path.js";
import { createResolver } from "./resolver.js";
import { createSharedCache } from "./shared-cache.js";
import { MAX_URL_LENGTH, signCard } from "./signed-url.js";
import { NO_ORIGIN, siteFor, type Domain } from "./site.js";
import { waitUntilOf } from "./wait-until.js";

type Name<Custom> = (keyof Custom | keyof BuiltInProps) & string;
/**
 * The props of the named template: one of {@link BuiltInProps}, or the input of your own template's
 * schema.
 * @summaryOnly
 */
type Props<Custom extends Schemas, Template> = Template extends keyof Custom
  ? PropsOf<Custom[Template], "input">
  : BuiltInProps[Template & keyof BuiltInProps];

/** The last argument of `og.warm` and `og.forget`. */
export interface SiteChoice {
  /**
   * A request whose host chooses among the site's origins. In development it also supplies the
   * server's origin.
   */
  request?: Request;
}

/** The last argument of `og.url` and `og.render`. */
export interface CardOptions extends SiteChoice {
  /**
   * The card's size: `landscape` is 1200×630, `square` is 1200×1200, and `portrait` is 1000×1500. A
   * size of your own has 200 to 2,000 pixels a side.
   * @default "landscape"
   */
  size?: SizeOption;
  /**
   * The card's language. It sets the text's direction, the font for Chinese, Japanese and Korean
   * ideographs, and how dates and "Sold out" are written.
   */
  locale?: string;
}

/** The image route and its methods, as `createOgImage` returns them. */
export interface OgImage<Custom extends Schemas = Record<never, never>> {
  /** The function to export as the `loader` of the image route. */
  loader(args: { request: Request; context?: unknown }): Promise<Response>;
  /**
   * Returns a signed URL for a card that belongs to no page. It rejects if there is no secret in
   * `secrets`, if the props do not fit the template, or if the URL would have 2,048 characters or
   * more.
   * @param template The name of a built-in template or of one of your own.
   * @example const url = await og.url("page", { title: "Your gift card" });
   */
  url<TemplateName extends Name<Custom>>(
    template: TemplateName,
    props: Props<Custom, TemplateName>,
    options?: CardOptions,
  ): Promise<string>;
  /**
   * Draws a card and returns its bytes, without using any cache. It rejects if the card fails.
   * @param template The name of a built-in template or of one of your own.
   * @example const { bytes, contentType } = await og.render("page", { title: "Für Sie" }, { locale: "de" });
   */
  render<TemplateName extends Name<Custom>>(
    template: TemplateName,
    props: Props<Custom, TemplateName>,
    options?: CardOptions,
  ): Promise<Image>;
  /**
   * Draws and caches a page's card before a crawler asks for it. It rejects if the page has no
   * card.
   * @param path The page's canonical path, with any basename.
   */
  warm(path: string, options?: SiteChoice): Promise<void>;
  /**
   * Removes all of a page's cards from memory and from `cache`, whatever their query, size and
   * language. Other servers that share the store stop serving them within five seconds. It rejects
   * if the store fails.
   * @param path The page's path, with any basename.
   * @param options With no `request`, the page's cards are removed for every origin in the site's
   * list.
   */
  forget(path: string, options?: SiteChoice): Promise<void>;
  /**
   * Tells the route of a page that is being served, so that it can draw the card early for a link
   * preview. `setSeoHeaders` calls it when you pass `og`, so your app does not need to.
   */
  prepare(page: ServedPage): void;
  /**
   * Finishes the work that is under way, then ends the worker processes and closes the store. A
   * script that does not call it still exits.
   */
  close(): Promise<void>;
}

/** Everything that Node and Workers share. */
export interface ImageRoute<Custom extends Schemas = Schemas> {
  og: OgImage<Custom> & { loader: Loader };
  cards: CardCache;
  createScope(site: Domain, args?: Omit<LoaderArgs, "request">): RequestScope;
  /** How many cards are drawn at once. */
  capacity: number;
}

export function createRoute<Custom extends Schemas>(
  settings: Settings,
  renderer: Renderer,
): ImageRoute<Custom> {
  const queue = createRenderQueue(settings, renderer);
  const shared = createSharedCache(settings);
  const cards = createCardCache(settings, renderer, queue, shared);
  const languages = createPageLanguages();
  const pageCards = createPageCards(settings, cards, shared, languages);
  const resolver = createResolver(settings, { cards, pageCards, languages, queue });
  const pending = new Set<Promise<unknown>>();

  const createScope: ImageRoute["createScope"] = (site, { context, waitUntil } = {}) => ({
    site,
    timings: {},
    transport: async (request) =>
      settings.fetch ? (0, settings.fetch)(request, { context }) : fetch(request),
    defer(work) {
      const done: Promise<unknown> = work.catch(() => {}).then(() => pending.delete(done));
      pending.add(done);
      waitUntil?.(done);
    },
  });

  const requestScope = (
    site: Domain,
    { context, waitUntil }: Omit<LoaderArgs, "request">,
  ): RequestScope =>
    createScope(site, {
      context,
      waitUntil: waitUntil ?? settings.waitUntil ?? waitUntilOf(context),
    });

  function knownSite(caller: string, options?: SiteChoice): Domain {
    const site = siteFor(settings, options?.request);
    if (site.origin) return site;
    throw new Error(`${caller}: ${NO_ORIGIN} If it depends on the request, pass { request }.`);
  }

  const og: ImageRoute<Custom>["og"] = {
    loader: createLoader(settings, pageCards, resolver, requestScope),
    prepare: createHandOver(settings, resolver, languages, requestScope),

    async url(template, props, options) {
      const [secret] = settings.secrets;
      if (!secret) throw new TypeError("og.url needs the `secrets` option");
      const json = JSON.stringify({
        ...cardOf(template, props, options),
        version: settings.version,
      });
      // The props are checked after a trip through JSON, as the route will see them: a Date has
      // then become text.
      await checkCard(JSON.parse(json) as Card, settings);
      const { origin, basename } = knownSite("og.url", options);
      const signed = await signCard(json, secret);
      const href = settings.service
        ? `${settings.service}${settings.path}?${signed}&site=${encodeURIComponent(origin)}`
        : `${origin}${basename}${settings.path}?${signed}`;
      if (href.length < MAX_URL_LENGTH) return href;
      throw new RangeError(
        `og.url: the URL has ${href.length} characters, and must have under 2,048. Shorten the props, and give images by URL.`,
      );
    },

    async render(template, props, options) {
      const card = cardOf(template, props, options);
      const scope = createScope(siteFor(settings, options?.request));
      const drawn = compose(card, settings, scope.site).then((scene) =>
        queue.render(card, scene, scope),
      );
      scope.defer(drawn);
      const { bytes, contentType } = await drawn;
      return { bytes, contentType };
    },

    async warm(path, options) {
      if (!isLocalPath(path))
        throw new TypeError(`og.warm: ${quote(path)} is no path on this site`);
      const writes: Array<Promise<unknown>> = [];
      // An action may start it and answer at once.
      const scope = requestScope(knownSite("og.warm", options), {});
      const { pathname, search } = new URL(scope.site.origin + path);
      const answer = resolver.current(cardPath(pathname + search), {
        ...scope,
        defer: (work) => void writes.push(work),
      });
      const stored = answer.finally(() => Promise.all(writes));
      scope.defer(stored);
      const result = await stored;
      if (typeof result === "string")
        throw new Error(`og.warm: ${quote(path)} has no share image: ${result}`);
    },

    async forget(path, options) {
      if (typeof path !== "string" || !isLocalPath(path))
        throw new TypeError(`og.forget: ${quote(String(path))} is no path on this site`);
      const site = knownSite("og.forget", options);
      const listed =
        options?.request || typeof settings.origin === "function" ? [] : settings.origin;
      const origins = new Set([site.origin, ...listed.map(({ origin }) => origin)]);
      const forgotten = Promise.all([...origins].map((origin) => pageCards.forget(path, origin)));
      // An action may start it and answer at once.
      requestScope(site, {}).defer(forgotten);
      await forgotten.catch((cause) => {
        throw new Error(
          `og.forget: the cards of ${quote(path)} may still be in the cache store, which failed: ${describe(cause)}`,
          { cause },
        );
      });
    },

    async close() {
      while (pending.size) await Promise.all(pending);
      await Promise.all([renderer.close(), settings.cache?.close?.()]);
    },
  };
  return { og, cards, createScope, capacity: renderer.capacity };
}

function cardOf(template: string, props: unknown, options: CardOptions = {}): Card {
  const locale = options.locale ? standardLocale(options.locale) : undefined;
  if (options.locale && !locale)
    throw new RangeError('`locale` must be a language code such as "fr" or "ar-EG"');
  return { template, props: props as Card["props"], locale, size: readSize(options.size) };
}
