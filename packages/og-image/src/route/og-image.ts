import type { Settings } from "./options/options.js";
import { checkCard, compose } from "./compose.js";
import { quote } from "../base/errors.js";
import { createPainter, type Visit } from "./render-queue.js";
import type { Image, Renderer } from "../draw/renderer.js";
import type { BuiltInProps } from "../card/templates/built-in.js";
import type { Card, PropsOf, Schemas } from "../card/templates/template.js";
import { createGallery } from "./card-cache.js";
import { createLoader, type Loader, type LoaderArgs } from "./loader.js";
import { isLocalPath } from "./fetch/page-card.js";
import { createResolver } from "./resolver.js";
import { MAX_ADDRESS, signCard } from "./signed-url.js";

type Name<Custom> = (keyof Custom | keyof BuiltInProps) & string;
type Props<Custom extends Schemas, Template> = Template extends keyof Custom
  ? PropsOf<Custom[Template], "input">
  : BuiltInProps[Template & keyof BuiltInProps];

export interface OgImage<Custom extends Schemas = Record<never, never>> {
  /** The resource route's loader. */
  loader(args: { request: Request; context?: unknown }): Promise<Response>;
  /** A signed address for a card that belongs to no page. Needs `secrets`. */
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
export function assemble<Custom extends Schemas>(
  settings: Settings,
  renderer: Renderer,
): OgImage<Custom> & { loader: Loader } {
  const painter = createPainter(settings, renderer);
  const gallery = createGallery(settings, renderer, painter);
  const resolver = createResolver(settings, gallery, painter);
  const pending = new Set<Promise<unknown>>();

  function startVisit({ context, waitUntil }: Omit<LoaderArgs, "request"> = {}): Visit {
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
    loader: createLoader(settings, gallery, resolver, startVisit),

    async url(template, props) {
      const [secret] = settings.secrets;
      if (!secret) throw new TypeError("og.url needs the `secrets` option");
      const json = JSON.stringify({ template, props, version: settings.version });
      // Checked as the route will see it, where a Date has become text.
      await checkCard(JSON.parse(json) as Card, settings);
      const address = `${settings.origin}${settings.basename}${settings.path}?${await signCard(json, secret)}`;
      if (address.length < MAX_ADDRESS) return address;
      throw new RangeError(
        `og.url: the address has ${address.length} characters, and must have under 2,048. Shorten the props, and give pictures by address.`,
      );
    },

    async render(template, props) {
      const card = { template, props } as Card;
      const visit = startVisit();
      const painted = compose(card, settings).then((scene) => painter.paint(card, scene, visit));
      visit.defer(painted);
      const { bytes, contentType } = await painted;
      return { bytes, contentType };
    },

    async warm(path) {
      if (!isLocalPath(path))
        throw new TypeError(`og.warm: ${quote(path)} is no path on this site`);
      const writes: Array<Promise<unknown>> = [];
      const { pathname, search } = new URL(settings.origin + path);
      const answer = resolver.page(pathname + search, null, {
        ...startVisit(),
        defer: (work) => void writes.push(work),
      });
      const stored = answer.finally(() => Promise.all(writes));
      startVisit().defer(stored);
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
