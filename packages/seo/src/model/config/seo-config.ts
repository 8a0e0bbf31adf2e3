import type { Graph, Thing, WithContext } from "schema-dts";
import type { OpenGraph } from "./open-graph.js";
import type { Robots } from "./robots.js";
import type { Twitter } from "./twitter.js";

/** `undefined` inherits from the parent route and `null` clears. */
export type Maybe<T> = T | null | undefined;

/** One value, or a list of values. `null` and `undefined` in a list are skipped. */
export type Many<T> = Maybe<T> | ReadonlyArray<Maybe<T>>;

/**
 * One tag in the form that a `meta` export returns, such as
 * `{ name: "theme-color", content: "#fff" }`.
 */
export type Descriptor = Record<string, unknown>;

/** An image, video or sound that the page shares as `og:image`, `og:video` or `og:audio`. */
export interface Media {
  /** The kind of file. @default the kind that the URL's extension suggests, else `"image"` */
  type?: Maybe<"image" | "video" | "audio">;
  /** The file's path or absolute URL. */
  url?: Maybe<string>;
  /** The width in pixels. */
  width?: Maybe<number>;
  /** The height in pixels. */
  height?: Maybe<number>;
  /** A description of what the image shows. */
  altText?: Maybe<string>;
}

/** The page's version in one language, for an hreflang link. */
export interface Alternate {
  /** The version's language, as a code such as `fr`, `en-US` or `en_us`. */
  language: string;
  /** The version's path or absolute URL. */
  url: string;
  /** Uses this URL for the `x-default` link too. @default false */
  default?: Maybe<boolean>;
}

/** The languages of every page, declared once with a function that finds each version. */
export interface LocaleAlternates {
  /** The site's languages, as codes such as `fr` or `en-US`. */
  locales: readonly string[];
  /**
   * Returns the URL of a page in `locale`, or nothing if the page has no such version. `pathname`
   * is the current page's path, without the basename.
   */
  url: (pathname: string, locale: string) => Maybe<string>;
  /** The language that the `x-default` link points to. @default the first of `locales` */
  default?: Maybe<string>;
}

/** One step of a breadcrumb trail. */
export interface Breadcrumb {
  /** The step's label. */
  name: Maybe<string>;
  /** The page that the step links to. `null` marks a level that has no page, which is left out. @default the URL of the route that gives the step */
  url?: Maybe<string>;
}

/**
 * The settings of a page's card. They merge field by field with those of parent routes, and giving
 * them turns cards on unless you set `ifEnabled`.
 */
export interface ShareImage {
  /**
   * The template that draws the card: `page`, `product`, `article`, `collection`, or one of your
   * own. Naming another template than the parent route's drops the inherited `props`.
   * @default "page"
   */
  template?: Maybe<string>;
  /**
   * The template's props, which override the page's `title`, `description`, `siteName` and first
   * `image`. `BuiltInProps` in `@masthead/og-image` lists those of the built-in templates.
   */
  props?: Maybe<Record<string, unknown>>;
  /**
   * Where the image route is: a path without the basename, or the URL of a separate service.
   * @default "/og-image"
   */
  path?: Maybe<string>;
  /**
   * The card's size: `landscape` is 1200×630, `square` is 1200×1200, and `portrait` is 1000×1500,
   * for Pinterest. A size of your own has 200 to 2,000 pixels a side. Facebook, X and LinkedIn crop
   * a card that is not `landscape`.
   * @default "landscape"
   */
  size?: Maybe<"landscape" | "square" | "portrait" | { width: number; height: number }>;
  /**
   * For a static host: points `og:image` at a file in `/og-images/`, which `og.writeFiles` writes.
   * It has no effect in development.
   * @default false
   */
  files?: Maybe<boolean>;
  /**
   * The query parameters that select what the card shows, where the canonical leaves them out. Take
   * them from your data, never from the request. They are used only if the request's own query has
   * at least one of them, with the same value. From a list, the first item that matches is used.
   * @example query: { Color: variant.color }
   */
  query?: Many<Readonly<Record<string, string>>>;
  /**
   * Change it to give the card a new URL, so that platforms fetch it again. A route's version adds
   * to the site's, so changing the site's renews every card.
   */
  version?: Maybe<string | number>;
  /**
   * The URL of a site-wide `og:image` in your `meta` exports that each page's card should replace.
   * Only the URL's path is compared.
   * @example replaces: "/og.png"
   */
  replaces?: Many<string>;
  /**
   * Applies these settings without turning cards on, so that they count only if the site or a
   * parent route has done so.
   * @default false
   */
  ifEnabled?: boolean;
}

/** A link in the head to an RSS, Atom or JSON feed. */
export interface Feed {
  /** The feed's path or absolute URL. */
  url: string;
  /** The name that a feed reader shows for the feed. */
  title?: Maybe<string>;
  /** The feed's media type. @default "application/rss+xml" */
  type?: Maybe<string>;
}

/**
 * What one route says about its page. Configs merge from the root route to the leaf: `undefined`
 * and a blank string inherit the parent's value, and `null` clears it.
 */
export interface SeoConfig<Schema extends Thing = Thing> {
  /**
   * The page's title without the brand, for `<title>`, Open Graph, X and the card.
   * @example title: "Merino beanie"
   */
  title?: Maybe<string>;
  /**
   * Adds the brand to `<title>`, and to no other tag: a string with `%s` where the title goes, or a
   * function of the title. It adds no brand that the title has already, and `null` opts a route
   * out.
   * @example titleTemplate: "%s | Northwind"
   */
  titleTemplate?: Maybe<string | ((title: string) => string)>;
  /**
   * The title of a page that has none. `titleTemplate` is not applied to it.
   * @default `siteName`
   */
  defaultTitle?: Maybe<string>;
  /** The page's description in plain text, for search results, Open Graph, X and the card. */
  description?: Maybe<string>;
  /**
   * The site's public origin, on which every URL is built.
   * @default the site's `origin`
   * @example origin: "https://shop.example"
   */
  origin?: Maybe<string>;
  /** The site's name, for `og:site_name`, the WebSite node of JSON-LD, and cards. */
  siteName?: Maybe<string>;
  /**
   * The page's path or URL. Masthead applies `trailingSlash` and `keepParams` to it, and the pages
   * below the route do not inherit it.
   * @default the current location
   */
  url?: Maybe<string>;
  /**
   * The exact canonical URL, which is made absolute and otherwise served as written. `false` leaves
   * out the tag and the `Link` header. The pages below the route do not inherit it.
   * @default `url`
   */
  canonical?: Maybe<string | false>;
  /**
   * Ends the paths of the site's URLs with a slash, unless they end in a common file extension such
   * as `.pdf`.
   * @default false
   */
  trailingSlash?: Maybe<boolean>;
  /**
   * The query parameters that stay in canonical URLs, sorted by name. All others are removed, and
   * so is `page=1`.
   * @default ["page"]
   */
  keepParams?: Maybe<readonly string[]>;
  /**
   * The page's language, for `og:locale` and the card.
   * @default the language of the alternate that points to this page
   */
  locale?: Maybe<string>;
  /**
   * The page's versions in other languages, for hreflang links: a list for this page alone, or a
   * declaration for every page. It replaces the parent's.
   * @example alternates: [{ language: "fr", url: "/fr/chapeaux" }]
   */
  alternates?: Many<Alternate> | LocaleAlternates;
  /**
   * The page's images, video and audio, as URLs or objects, for `og:image`, `og:video` and
   * `og:audio`. It replaces the parent's. With `shareImage` on, the card shows the first image and
   * is shared in place of the images.
   */
  media?: Many<string | Media>;
  /**
   * The site's account on X, for `twitter:site` and `twitter:creator`.
   * @example handle: "@northwind"
   */
  handle?: Maybe<string>;
  /**
   * Directives for every crawler, for the robots tag and the `X-Robots-Tag` header.
   * @example robots: { noIndex: true }
   */
  robots?: Maybe<Robots>;
  /** Further limits for Google alone, for the `googlebot` tag and the `X-Robots-Tag` header. */
  googleBot?: Maybe<Robots>;
  /**
   * The page's Open Graph type and fields. They merge with the parent's, but a new `type` drops the
   * old type's fields.
   */
  openGraph?: Maybe<OpenGraph>;
  /** Values for X that differ from the page's Open Graph ones. */
  twitter?: Maybe<Twitter>;
  /**
   * Structured data, as schema-dts nodes or the results of builders such as `productJsonLd`. The
   * nodes of all routes add up, and nodes with the same `@id` merge.
   */
  jsonLd?: Many<Schema | WithContext<Schema> | Graph>;
  /**
   * The steps that this route adds to the page's BreadcrumbList. `null` clears the steps of parent
   * routes.
   * @example breadcrumb: "Hats"
   */
  breadcrumb?: Many<string | Breadcrumb>;
  /**
   * Gives the page a card, which the image route draws: `true`, or the card's settings. With
   * `false`, the page shares its `media`.
   * @default false
   */
  shareImage?: Maybe<boolean | ShareImage>;
  /** Tokens that prove to other services that you own the site. */
  verification?: Maybe<{
    /** The token for Google Search Console. */
    google?: Many<string>;
    /** The token for Bing Webmaster Tools. */
    bing?: Many<string>;
    /** The token for Yandex Webmaster. */
    yandex?: Many<string>;
    /** The token for Pinterest. */
    pinterest?: Many<string>;
    /** The token for Facebook's domain verification. */
    facebook?: Many<string>;
  }>;
  /** The feeds that the head links to. It replaces the parent's. */
  feeds?: Many<Feed>;
  /** Your Facebook app's id, for `fb:app_id`. */
  facebookAppId?: Maybe<string | number>;
  /**
   * `false` keeps a static route, and the routes below it, out of the sitemap. `true` lists a page
   * that the sitemap cannot tell is indexable, because its `meta` export calls a hook or because
   * its data lifts a `noIndex`.
   */
  sitemap?: Maybe<boolean>;
  /**
   * Any other tags, written as in a `meta` export. Such a raw tag overrides a field of the same
   * config.
   * @example meta: [{ name: "theme-color", content: "#14342b" }]
   */
  meta?: Maybe<readonly Descriptor[]>;
  /**
   * At the root: makes `<Seo />` run the routes' `meta` exports too, in place of `<Meta />`. If you
   * render both components, set it to `false` to silence the warning.
   * @default false
   */
  routeMeta?: Maybe<boolean>;
  /**
   * Lets routes render their own `<title>` and `<meta name="description">`, as React 19 allows. A
   * page then inherits neither from parent routes, and its card shows the ones in the served head.
   * @default false
   */
  routeTags?: Maybe<boolean>;
  /**
   * The tags that your app renders itself, which Masthead then does not generate. Tags that you
   * give in `meta` are still written.
   * @example omitTags: ["canonical", "og:image"]
   */
  omitTags?: Many<"canonical" | `og:${string}` | `twitter:${string}`>;
}
