import type { CacheStore } from "../../cache/store.js";
import type { Engine } from "../../draw/engine.js";
import type { Card, PropsSchema, Schemas, Template } from "../../card/templates/template.js";
import type { Palette } from "../../card/palette.js";
import type { Theme } from "../../card/theme.js";

/** A TTF, OTF, WOFF or WOFF2 font of your own. Give either `data` or `path`. */
export interface FontFile {
  /**
   * The font's family, as `theme.font` and `fontFamily` refer to it. A font named Inter replaces
   * the built-in one.
   */
  name: string;
  /** The contents of the font file. */
  data?: Uint8Array | ArrayBuffer;
  /**
   * The font file's path, relative to the working directory, or its file URL. Workers cannot read
   * one.
   */
  path?: string | URL;
  /** The font's weight, from 1 to 1,000. A variable font needs none. @default 400 */
  weight?: number;
  /** Whether the font is upright or italic. @default "normal" */
  style?: "normal" | "italic";
}

/**
 * The limits that you can change. Times are in milliseconds, and all but `recheckTime` leave out
 * the time for which a host keeps the process frozen. A worker is a child process that draws cards,
 * while "on Workers" means on Cloudflare Workers.
 */
export interface Limits {
  /**
   * How many cards may wait for a worker. Past it, the route answers 503 and `og.render` rejects.
   * @default 64, or 16 on Workers
   */
  queue: number;
  /**
   * The time allowed for drawing one card, including the start of its worker. Past it, the worker
   * is replaced and the default card is sent. On Workers it does not interrupt a card.
   * @default 10000
   */
  renderTime: number;
  /**
   * The time allowed for fetching one page or photo, including redirects. A slower page gets the
   * default card, and a slower photo is left out.
   * @default 5000
   */
  fetchTime: number;
  /**
   * The time allowed for one call to the `cache` store. Past it, the store is skipped for three
   * seconds.
   * @default 1000
   */
  cacheTime: number;
  /**
   * How long a page's card is served before the route reads the page again, to check that the page
   * still has that card.
   * @default 3600000 (an hour)
   */
  recheckTime: number;
  /**
   * The largest photo file, in bytes. A card is drawn without a larger one.
   * @default 32 MiB, or 10 MiB on Workers
   */
  photoBytes: number;
  /**
   * The most pixels in one photo. A card is drawn without a larger one.
   * @default 64 million, or 12 million on Workers
   */
  photoPixels: number;
  /**
   * The resident memory, in bytes, past which a worker is replaced after its current card. At four
   * times this, and at least 1 GiB, the worker is ended at once. It has no effect on Workers.
   * @default 384 MiB, or down to 192 MiB on a host with under 640 MiB
   */
  workerMemory: number;
  /**
   * The size of the in-memory card cache, in bytes. Past it, the cards that were used longest ago
   * are dropped.
   * @default 32 MiB, or 8 MiB on Workers
   */
  memoryCache: number;
}

/** A value that may be missing, as that of an environment variable is. */
type Unset<T> = T | null | undefined;

/** The options of `createOgImage`. Pass the site as the options, or spread it into them. */
export interface OgImageOptions<Custom extends Schemas = Schemas> {
  /**
   * The site's public origin, from which the route requests pages and photos. From a list, the
   * request's host chooses, and a host that is not listed gets the first origin. A function must
   * check the host itself.
   * @default the development server's origin in development, else the `ORIGIN` variable at run time
   */
  origin?: Unset<string> | ReadonlyArray<Unset<string>> | ((request: Request) => Unset<string>);
  /** The router's basename, which `og.url` puts in its URLs. @default the path of `origin` */
  basename?: string;
  /**
   * Where this route is: a path without the basename, or its whole URL if it is a separate service.
   * @default the site's `shareImage.path`, else `"/og-image"`
   */
  path?: string;
  /**
   * The colours, look, logo and font of the built-in templates. Your own templates receive it too.
   */
  theme?: Partial<Theme>;
  /** Your own templates, by name. One with the name of a built-in template replaces it. */
  templates?: { [Name in keyof Custom]: Template<Custom[Name]> };
  /**
   * The name on the default card when there is no `defaultCard` and the home page has no card.
   * @default the site's `siteName`, else the theme's domain
   */
  siteName?: string | null | undefined;
  /**
   * The card for `noindex` pages and in place of a card that fails. It is always 1200×630.
   * @default the home page's card, else the theme with `siteName`
   */
  defaultCard?: {
    /** The name of the default card's template. @default "page" */
    template?: string;
    /** The props for that template. */
    props: Record<string, unknown>;
  };
  /**
   * Fonts besides the built-in Inter: the names of installed Fontsource packages, or files of your
   * own.
   * @example fonts: ["@fontsource/noto-sans-jp", { name: "Brand", path: "fonts/brand.woff2" }]
   */
  fonts?: ReadonlyArray<string | FontFile>;
  /**
   * The hosts that photos may come from, besides `origin`. Write each as `cdn.example`,
   * `*.cdn.example`, `cdn.example:8443` or `https://cdn.example`.
   * @default []
   */
  imageHosts?: readonly string[];
  /**
   * Long random keys for the URLs that `og.url` signs. The first key signs and any of them
   * verifies, so to rotate, put the new key first.
   * @default []
   */
  secrets?: ReadonlyArray<Unset<string>>;
  /**
   * Change it to draw every card anew and to give `og.url` new URLs. It does not change the image
   * URLs of pages: for that, change the site's `shareImage.version`.
   */
  version?: string | number;
  /**
   * A store behind the memory cache, which keeps cards for 30 days and which servers can share.
   * Without one, cards are kept only in memory.
   */
  cache?: CacheStore;
  /**
   * A `Cache-Control` header to send with cards in place of Masthead's caching headers. A fallback
   * or incomplete card is still cached for a minute at most.
   * @default a year for a page's card, and an hour for the default card
   */
  cacheControl?: string;
  /**
   * The function that requests every page and photo, for a server that cannot reach its own public
   * URL. It also gets the loader's `context`.
   * @default the global `fetch`
   */
  fetch?: (request: Request, info: object & { context?: unknown }) => Response | Promise<Response>;
  /**
   * Called for each failed card, refused photo, missing glyph and fault of the store.
   * @default `console.error`
   */
  onError?: (error: Error) => void;
  /**
   * Keeps early drawing and cache writes running after the response, on a host that would stop
   * them.
   * @default the `waitUntil` of the loader's `context`, `context.cloudflare.ctx` or `context.ctx`,
   * else Vercel's or Netlify's
   */
  waitUntil?: (work: Promise<unknown>) => void;
  /**
   * The engine that draws cards. For more speed, pass `takumi()` from `@masthead/og-image/takumi`.
   * @default satori with resvg
   */
  engine?: Engine;
  /**
   * The most child processes that draw cards at once, from 1 to 64. They start on demand.
   * @default 2, or 1 on a single core or with under 1 GiB of memory
   */
  workers?: number;
  /** Limits on time, memory and the size of photos. */
  limits?: Partial<Limits>;
}

/** The options, checked and with their defaults. */
export interface Settings extends Omit<
  OgImageOptions,
  "origin" | "theme" | "templates" | "limits" | "defaultCard" | "version" | "siteName"
> {
  origin: readonly URL[] | ((request: Request) => unknown);
  path: string;
  /** The origin of this route, if it is a separate service. */
  service?: string;
  theme: Theme;
  palette: Palette;
  templates: Map<string, Template<PropsSchema>>;
  defaultCard?: Card;
  siteName?: string;
  fonts: ReadonlyArray<string | FontFile>;
  imageHosts: readonly string[];
  secrets: readonly string[];
  version?: string;
  onError: (error: Error) => void;
  /** For a fault of the host or the set-up, which every request would meet. */
  onErrorOnce: (error: Error) => void;
  limits: Limits;
}
