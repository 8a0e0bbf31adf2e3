import type { Many, Maybe, SeoConfig } from "../../model/config/seo-config.js";
import type { UrlPolicy } from "../../model/url-policy.js";
import type { Fields } from "../../model/values.js";

export const FREQUENCIES = [
  "always",
  "hourly",
  "daily",
  "weekly",
  "monthly",
  "yearly",
  "never",
] as const;

/** A URL, or an image as Shopify and most content systems give one. */
export type SitemapImage = string | { url?: Maybe<string>; src?: Maybe<string> };

/** One page. A string is short for `{ url }`. */
export interface SitemapEntry {
  /** A path, or a URL on the site. */
  url: string;
  /** When the page's content last changed. Leave it out if you do not know. */
  lastmod?: Maybe<Date | string>;
  /** Google ignores it. */
  changefreq?: Maybe<(typeof FREQUENCIES)[number] | (string & {})>;
  /** From 0 to 1. Google ignores it. */
  priority?: Maybe<number | string>;
  /** Up to 1,000. */
  images?: Many<SitemapImage>;
  videos?: Many<SitemapVideo>;
  /** For Google News, which wants the articles of the last two days. */
  news?: Maybe<SitemapNews>;
  /** As in SeoConfig. Each language's version needs an entry of its own too. @default the site's */
  alternates?: SeoConfig["alternates"];
}

/** A video on the page. It needs `contentUrl` or `playerUrl`. */
export interface SitemapVideo {
  /** Cut at 100 characters. */
  title: string;
  /** Cut at 2,048 characters. */
  description: string;
  thumbnail: SitemapImage;
  /** The video's file. */
  contentUrl?: Maybe<string>;
  /** A player that can be embedded. */
  playerUrl?: Maybe<string>;
  /** In seconds, up to 28,800. */
  duration?: Maybe<number>;
  publishedAt?: Maybe<Date | string>;
  expiresAt?: Maybe<Date | string>;
  /** From 0 to 5. */
  rating?: Maybe<number>;
  viewCount?: Maybe<number>;
  /** Up to 32. */
  tags?: Many<string>;
  familyFriendly?: Maybe<boolean>;
  requiresSubscription?: Maybe<boolean>;
  live?: Maybe<boolean>;
  uploader?: Maybe<string>;
  /** The ISO 3166 countries in which search shows it, or does not. */
  countries?: Maybe<Restriction<string>>;
  platforms?: Maybe<Restriction<"web" | "mobile" | "tv">>;
}

type Restriction<Name> = { allow: readonly Name[] } | { deny: readonly Name[] };

export interface SitemapNews {
  title: string;
  publishedAt: Date | string;
  /** The name that Google News has for it. @default the site's `siteName` */
  publication?: Maybe<string>;
  /** @default the site's `locale` */
  language?: Maybe<string>;
}

/** What writing an entry needs. */
export interface EntryContext {
  site: UrlPolicy;
  /** The policy of the route that serves a URL, where any route has its own. */
  policyOf?: (url: string) => UrlPolicy;
  isExcluded?: (url: string) => boolean;
  /** Whether `redirects` moves a URL, or says that it is gone. */
  hasMoved?: (url: string) => boolean;
  /** Whether `verify` has left a URL out. */
  isRejected?: (url: string) => boolean;
  /** The id of the route that makes a URL `noindex`, where any route is. */
  noIndexRouteOf?: (url: string) => string | undefined;
  /** Whether no route serves a page's version in another language. */
  lacksVersion: (page: string, version: string) => boolean;
  report: (problem: string) => void;
  /** What entries take from the site when they do not say it. */
  defaults: Pick<SeoConfig, "alternates" | "siteName" | "locale">;
  /** The URLs written so far in this file. Parts cannot see each other. */
  seen?: Set<string>;
  /** Hears of each source's row while the sitemap is one file, and says whether a static page took its fields. */
  mergeIntoPage?: (loc: string, row: Fields) => boolean;
  /** How many more news entries the file can hold. */
  newsRoom?: { left: number };
}
