import type { CacheStore } from "../../cache/store.js";
import type { Engine } from "../../draw/engine.js";
import type { Card, PropsSchema, Schemas, Template } from "../../card/templates/template.js";
import type { Theme } from "../../card/theme.js";

/** A TTF, OTF, WOFF or WOFF2 file, by `data` or by `path`. */
export interface FontFile {
  /** The family, for `theme.font` and `fontFamily`. */
  name: string;
  data?: Uint8Array | ArrayBuffer;
  path?: string | URL;
  /** A variable font needs none. @default 400 */
  weight?: number;
  /** @default "normal" */
  style?: "normal" | "italic";
}

/** Times are in milliseconds. */
export interface Limits {
  /** Cards that may wait for a worker. Past it, the route answers 503. @default 64 */
  queue: number;
  /** For one render, with the start of its worker. @default 10000 */
  renderTime: number;
  /** For one page or photo, with its redirects. @default 5000 */
  fetchTime: number;
  /** For one call to `cache`. @default 1000 */
  cacheTime: number;
  /** How long a page's card is served before the page is read again. @default 3600000, an hour */
  recheckTime: number;
  /** @default 32 MiB */
  photoBytes: number;
  /** @default 64 million; 12 million on Workers */
  photoPixels: number;
  /** Resident bytes past which a worker is replaced. @default 384 MiB; less with under 640 MiB of memory */
  workerMemory: number;
  /** Bytes in the memory cache. @default 32 MiB */
  memoryCache: number;
}

/** As a variable that is not set leaves it. */
type Unset<T> = T | null | undefined;

/** What `defineSite` gives can be passed as these, or spread into them. */
export interface OgImageOptions<Custom extends Schemas = Schemas> {
  /**
   * The site's public origin, from which pages and photos are requested. With a list, the request's
   * host chooses, and one that is not listed gets the first. A function must check the host itself.
   * @default the development server's in development, else the variable `ORIGIN` at run time
   */
  origin?: Unset<string> | ReadonlyArray<Unset<string>> | ((request: Request) => Unset<string>);
  /** The router's basename, for `url`. @default the path of `origin` */
  basename?: string;
  /**
   * Where this route is: a path without the basename, or its whole URL if it is a separate service.
   * @default the site's `shareImage.path`, else "/og-image"
   */
  path?: string;
  /** Colours, logo and font of the built-in templates. */
  theme?: Partial<Theme>;
  /** Your own templates, by name. One may replace a built-in one. */
  templates?: { [Name in keyof Custom]: Template<Custom[Name]> };
  /** What the default card says if the home page has no card. @default the site's, else the host name */
  siteName?: string | null;
  /** The card for noindex pages and for failures. @default the home page's card, else the theme alone */
  defaultCard?: Pick<Card, "props"> & Partial<Pick<Card, "template">>;
  /**
   * Fonts besides Inter: installed Fontsource packages, or files.
   * @example fonts: ["@fontsource/noto-sans-jp", { name: "Brand", path: "fonts/brand.woff2" }]
   */
  fonts?: ReadonlyArray<string | FontFile>;
  /**
   * Where photos may come from, besides `origin`.
   * @example imageHosts: ["cdn.shopify.com", "*.imgix.net"]
   */
  imageHosts?: readonly string[];
  /** Keys for `url`. The first signs, and any of them verifies. */
  secrets?: ReadonlyArray<Unset<string>>;
  /**
   * Change it to draw every card anew, and to give `url` new URLs. The site's `shareImage.version` does
   * the same, and gives pages new image URLs too.
   */
  version?: string | number;
  /** A store behind the memory cache, which outlives the process and can be shared. */
  cache?: CacheStore;
  /**
   * The `Cache-Control` of cards, in place of Masthead's headers for clients and CDNs. A stand-in is
   * still kept for a minute at most.
   * @default a year for a page's card, and an hour for the default card
   */
  cacheControl?: string;
  /** Makes every request for a page or a photo. It gets the loader's `context` too. @default fetch */
  fetch?: (request: Request, info: object & { context?: unknown }) => Response | Promise<Response>;
  /** Hears of failed cards, refused photos, missing glyphs and store faults. @default console.error */
  onError?: (error: Error) => void;
  /**
   * Lets drawing ahead and cache writes finish after the response, on a host that would stop them.
   * @default the one on the loader's `context`, `context.ctx` or `context.cloudflare.ctx`, else Vercel's or Netlify's
   */
  waitUntil?: (work: Promise<unknown>) => void;
  /** @default satori with resvg */
  engine?: Engine;
  /** How many worker processes may run. @default 2, or 1 with a single core or under 1 GiB of memory */
  workers?: number;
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
