import type { Settings } from "./options/options.js";
import { checkCard, compose } from "./compose.js";
import { quote } from "../base/errors.js";
import { createRenderQueue, type RequestScope } from "./render-queue.js";
import type { Image, Renderer } from "../draw/renderer.js";
import type { BuiltInProps } from "../card/templates/built-in.js";
import type { Card, PropsOf, Schemas } from "../card/templates/template.js";
import { createCardCache } from "./card-cache.js";
import { createLoader, type Loader, type LoaderArgs } from "./loader.js";
import { isLocalPath } from "./fetch/page-card.js";
import { createResolver } from "./resolver.js";
import { MAX_URL_LENGTH, signCard } from "./signed-url.js";

type Name<Custom> = (keyof Custom | keyof BuiltInProps) & string;
type Props<Custom extends Schemas, Template> = Template extends keyof Custom
  ? PropsOf<Custom[Template], "input">
  : BuiltInProps[Template & keyof BuiltInProps];

export interface OgImage<Custom extends Schemas = Record<never, never>> {
  /** The resource route's loader. */
  loader(args: { request: Request; context?: unknown }): Promise<Response>;
  /** A signed URL for a card that belongs to no page. Needs `secrets`. */
  url<Template extends Name<Custom>>(
    template: Template,
    props: Props<Custom, Template>,
  ): Promise<string>;
  /** Draws a card, with no cache. Rejects if it fails. */
  render<Template extends Name<Custom>>(
    template: Template,
    props: Props<Custom, Template>,
  ): Promise<Image>;
  /** Draws and caches a page's card. `path` is the page's canonical path, with any basename. */
  warm(path: string): Promise<void>;
  /** Finishes what is under way, then ends the workers and the store's connection. */
  close(): Promise<void>;
}

/** Everything that Node and Workers share. */
export function createRoute<Custom extends Schemas>(
  settings: Settings,
  renderer: Renderer,
): OgImage<Custom> & { loader: Loader } {
  const queue = createRenderQueue(settings, renderer);
  const cards = createCardCache(settings, renderer, queue);
  const resolver = createResolver(settings, cards, queue);
  const pending = new Set<Promise<unknown>>();

  function createScope({ context, waitUntil }: Omit<LoaderArgs, "request"> = {}): RequestScope {
    return {
      timings: {},
      transport: async (request) =>
        settings.fetch ? (0, settings.fetch)(request, { context }) : fetch(request),
      defer(work) {
        const done: Promise<unknown> = work.catch(() => {}).then(() => pending.delete(done));
        pending.add(done);
        waitUntil?.(done);
      },
    };
  }

  return {
    loader: createLoader(settings, cards, resolver, createScope),

    async url(template, props) {
      const [secret] = settings.secrets;
      if (!secret) throw new TypeError("og.url needs the `secrets` option");
      const json = JSON.stringify({ template, props, version: settings.version });
      // Checked as the route will see it, where a Date has become text.
      await checkCard(JSON.parse(json) as Card, settings);
      const href = `${settings.origin}${settings.basename}${settings.path}?${await signCard(json, secret)}`;
      if (href.length < MAX_URL_LENGTH) return href;
      throw new RangeError(
        `og.url: the address has ${href.length} characters, and must have under 2,048. Shorten the props, and give pictures by address.`,
      );
    },

    async render(template, props) {
      const card = { template, props } as Card;
      const scope = createScope();
      const rendered = compose(card, settings).then((scene) => queue.render(card, scene, scope));
      scope.defer(rendered);
      const { bytes, contentType } = await rendered;
      return { bytes, contentType };
    },

    async warm(path) {
      if (!isLocalPath(path))
        throw new TypeError(`og.warm: ${quote(path)} is no path on this site`);
      const writes: Array<Promise<unknown>> = [];
      const { pathname, search } = new URL(settings.origin + path);
      const answer = resolver.page(pathname + search, null, {
        ...createScope(),
        defer: (work) => void writes.push(work),
      });
      const stored = answer.finally(() => Promise.all(writes));
      createScope().defer(stored);
      const result = await stored;
      if (typeof result === "string")
        throw new Error(`og.warm: ${quote(path)} has no share image: ${result}`);
    },

    async close() {
      while (pending.size) await Promise.all(pending);
      await Promise.all([renderer.close(), settings.cache?.close?.()]);
    },
  };
}
