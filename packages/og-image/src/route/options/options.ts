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
  /** @default 400 */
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
  /** @default 32 MiB */
  photoBytes: number;
  /** @default 64 million; 12 million on Workers */
  photoPixels: number;
  /** Resident bytes past which a worker is replaced. @default 384 MiB */
  workerMemory: number;
  /** Bytes in the memory cache. @default 32 MiB */
  memoryCache: number;
}

export interface OgImageOptions<Custom extends Schemas = Schemas> {
  /** The site's public origin. Pages and photos are requested from it. */
  origin: string;
  /** The router's basename, for `url`. @default the path of `origin` */
  basename?: string;
  /** Where this route is, without the basename. @default "/og-image" */
  path?: string;
  /** Colours, logo and font of the built-in templates. */
  theme?: Partial<Theme>;
  /** Your own templates, by name. One may replace a built-in one. */
  templates?: { [Name in keyof Custom]: Template<Custom[Name]> };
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
  secrets?: readonly string[];
  /** Change it to draw every card anew, and to give `url` new URLs. */
  version?: string | number;
  /** A store behind the memory cache, which outlives the process and can be shared. */
  cache?: CacheStore;
  /** Makes every request for a page or a photo. It gets the loader's `context` too. @default fetch */
  fetch?: (request: Request, info: object & { context?: unknown }) => Response | Promise<Response>;
  /** Hears of failed cards, refused photos, missing glyphs and store faults. @default console.error */
  onError?: (error: Error) => void;
  /** @default satori with resvg */
  engine?: Engine;
  /** How many worker processes may run. @default 2, or 1 on a single core */
  workers?: number;
  limits?: Partial<Limits>;
}

/** The options, checked and with their defaults. */
export interface Settings extends Omit<
  OgImageOptions,
  "theme" | "templates" | "limits" | "defaultCard" | "version"
> {
  /** With no slash at its end. */
  basename: string;
  path: string;
  theme: Theme;
  templates: Map<string, Template<PropsSchema>>;
  defaultCard?: Card;
  fonts: ReadonlyArray<string | FontFile>;
  imageHosts: readonly string[];
  secrets: readonly string[];
  version?: string;
  onError: (error: Error) => void;
  limits: Limits;
}
