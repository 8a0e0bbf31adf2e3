import type { Graph, Thing, WithContext } from "schema-dts";
import type { OpenGraph } from "./open-graph.js";
import type { Robots } from "./robots.js";
import type { Twitter } from "./twitter.js";

/** `undefined` inherits from the parent route and `null` clears. */
export type Maybe<T> = T | null | undefined;

/** One value, or a list that may have gaps. */
export type Many<T> = Maybe<T> | ReadonlyArray<Maybe<T>>;

/** A tag, as a `meta` export describes one. */
export type Descriptor = Record<string, unknown>;

/** An image, video or sound that belongs to the page. */
export interface Media {
  /** @default guessed from the extension, else "image" */
  type?: Maybe<"image" | "video" | "audio">;
  /** Absolute, or relative to the site. */
  url?: Maybe<string>;
  /** In pixels. */
  width?: Maybe<number>;
  /** In pixels. */
  height?: Maybe<number>;
  /** What the image shows. */
  altText?: Maybe<string>;
}

/** This page in one language. */
export interface Alternate {
  /** A code such as `fr`, `en-US` or `en_us`. */
  language: string;
  /** Absolute, or relative to the site. */
  url: string;
  /** Also use this URL for `x-default`. @default false */
  default?: Maybe<boolean>;
}

/** Every page's languages, declared once. */
export interface LocaleAlternates {
  /** Codes such as `fr` or `en-US`. */
  locales: readonly string[];
  /** The URL of `pathname` (no basename) in `locale`, or nothing if it has no such version. */
  url: (pathname: string, locale: string) => Maybe<string>;
  /** The locale that `x-default` points to. @default the first of `locales` */
  default?: Maybe<string>;
}

/** One step of a breadcrumb trail. */
export interface Breadcrumb {
  /** The step's label. */
  name: Maybe<string>;
  /** @default the route's own URL */
  url?: Maybe<string>;
}

/** How the page's share image is drawn. */
export interface ShareImage {
  /** A template of the image route. A new one drops the inherited `props`. @default "page" */
  template?: Maybe<string>;
  /** Laid over the page's title, description, site name and first image. */
  props?: Maybe<Record<string, unknown>>;
  /** Where the image route is: a path without the basename, or another service's URL. @default "/og-image" */
  path?: Maybe<string>;
  /**
   * 1200×630, 1200×1200, 1000×1500 (Pinterest's 2:3), or a width and a height of 200 to 2,000 pixels.
   * @default "landscape"
   */
  size?: Maybe<"landscape" | "square" | "portrait" | { width: number; height: number }>;
  /** For a static host: name each card as a file, which `og.writeFiles` writes. @default false */
  files?: Maybe<boolean>;
  /**
   * The query that selects what the card shows, where the canonical leaves it out. Take it from your
   * data, never from the request. Of a list, the first that the request agrees with counts.
   * @example query: { Color: variant.color }
   */
  query?: Many<Readonly<Record<string, string>>>;
  /** Change it to give every card a new public URL. */
  version?: Maybe<string | number>;
  /**
   * A site-wide `og:image` of the `meta` exports, which gives way to each page's card. Only its path is compared.
   * @example replaces: "/og.png"
   */
  replaces?: Many<string>;
  /** Apply only if an earlier layer has turned share images on. @default false */
  ifEnabled?: boolean;
}

/** An RSS, Atom or JSON feed. */
export interface Feed {
  /** Absolute, or relative to the site. */
  url: string;
  /** The name that a feed reader shows. */
  title?: Maybe<string>;
  /** @default "application/rss+xml" */
  type?: Maybe<string>;
}

/** What one route says about the page. Routes merge from the root to the leaf. */
export interface SeoConfig<Schema extends Thing = Thing> {
  /**
   * The page's name, without branding.
   * @example title: "Merino beanie"
   */
  title?: Maybe<string>;
  /**
   * Brands `<title>` only. `null` opts a route out.
   * @example titleTemplate: "%s | Northwind"
   */
  titleTemplate?: Maybe<string | ((title: string) => string)>;
  /** The title of a page that has none. Never templated. @default siteName */
  defaultTitle?: Maybe<string>;
  /** Plain text for search results and link previews. */
  description?: Maybe<string>;
  /**
   * The site's public origin. Every URL is built on it.
   * @example origin: "https://shop.example"
   */
  origin?: Maybe<string>;
  /** For `og:site_name`, the WebSite node and cards. */
  siteName?: Maybe<string>;
  /**
   * Where this page is. It goes through the URL policy, and child pages do not inherit it.
   * @default the current location
   * @example url: "/products/beanie"
   */
  url?: Maybe<string>;
  /**
   * The exact canonical URL, made absolute and otherwise as written, or `false` for none. Child
   * pages do not inherit it.
   * @default url
   * @example canonical: "https://original.example/story?id=7"
   */
  canonical?: Maybe<string | false>;
  /** End canonical paths with a slash. @default false */
  trailingSlash?: Maybe<boolean>;
  /** The query parameters that make a different page. @default ["page"] */
  keepParams?: Maybe<readonly string[]>;
  /** The page's language. @default the alternate that points to this page */
  locale?: Maybe<string>;
  /**
   * This page in other languages.
   * @example alternates: [{ language: "fr", url: "/fr/chapeaux" }]
   */
  alternates?: Many<Alternate> | LocaleAlternates;
  /**
   * Images, video and audio. Replaces the parent's.
   * @example media: { url: "/beanie.jpg", width: 1600, height: 2000, altText: "A blue beanie" }
   */
  media?: Many<string | Media>;
  /**
   * The site's account on X.
   * @example handle: "@northwind"
   */
  handle?: Maybe<string>;
  /**
   * Directives for every crawler.
   * @example robots: { noIndex: true }
   */
  robots?: Maybe<Robots>;
  /** Further limits for Google alone. */
  googleBot?: Maybe<Robots>;
  /**
   * The page's Open Graph type and fields.
   * @example openGraph: { type: "article", publishedTime: post.date, tag: post.tags }
   */
  openGraph?: Maybe<OpenGraph>;
  /** Overrides for the card that X shows. */
  twitter?: Maybe<Twitter>;
  /** Structured data. Nodes add up across routes, and those with one `@id` merge. */
  jsonLd?: Many<Schema | WithContext<Schema> | Graph>;
  /**
   * This route's steps in the BreadcrumbList. `null` clears the earlier ones.
   * @example breadcrumb: "Hats"
   */
  breadcrumb?: Many<string | Breadcrumb>;
  /** Give the page a generated image. Needs the image route. @default false */
  shareImage?: Maybe<boolean | ShareImage>;
  /** Ownership tokens, by service. */
  verification?: Maybe<
    Partial<Record<"google" | "bing" | "yandex" | "pinterest" | "facebook", Many<string>>>
  >;
  /** Feeds to advertise. Replaces the parent's. */
  feeds?: Many<Feed>;
  /** `fb:app_id`. */
  facebookAppId?: Maybe<string | number>;
  /**
   * `false` keeps a static route, and those below it, out of the sitemap. `true` also lists one whose
   * `meta` export calls a hook, and so cannot be checked.
   */
  sitemap?: Maybe<boolean>;
  /**
   * Any other tags.
   * @example meta: [{ name: "theme-color", content: "#14342b" }]
   */
  meta?: Maybe<readonly Descriptor[]>;
  /**
   * At the root: also run the routes' `meta` exports, in place of `<Meta />`. Say `false` if you
   * render both, to silence the warning about them.
   * @default false
   */
  routeMeta?: Maybe<boolean>;
  /**
   * Routes may render their own `<title>` and `<meta name="description">`, as React 19 allows. A page
   * then inherits neither, and its card shows those that are served.
   * @default false
   */
  routeTags?: Maybe<boolean>;
  /**
   * Tags that the app renders itself, so that Masthead adds no second one. Those of `meta` stay.
   * @example omitTags: ["canonical", "og:image"]
   */
  omitTags?: Many<"canonical" | `og:${string}` | `twitter:${string}`>;
}
