import type {
  Alternate,
  LocaleAlternates,
  Many,
  Maybe,
  SeoConfig,
} from "../../model/config/seo-config.js";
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

/** @inline */
type Frequency = (typeof FREQUENCIES)[number];

/** An image's path or URL, or an object that holds it as `url` or `src`. */
export type SitemapImage = string | { url?: Maybe<string>; src?: Maybe<string> };

/** One page in the sitemap. A source may give a plain string in place of `{ url }`. */
export interface SitemapEntry {
  /** The page's path, or its URL on the site. */
  url: string;
  /** When the page's content last changed. Leave it out if you do not know. */
  lastmod?: Maybe<Date | string>;
  /** How often the page changes. Google ignores it. */
  changefreq?: Maybe<Frequency | (string & {})>;
  /** The page's importance within the site, from 0 to 1. Google ignores it. */
  priority?: Maybe<number | string>;
  /** The page's images, of which up to 1,000 are listed. */
  images?: Many<SitemapImage>;
  /** The videos on the page. */
  videos?: Many<SitemapVideo>;
  /**
   * The page's details for Google News. Google wants them only on articles of the last two days, so
   * an older one is reported to `onWarning`.
   */
  news?: Maybe<SitemapNews>;
  /**
   * The page's versions in other languages, as in a route's config. Each version on the site gets
   * an entry too, unless it has a row of its own.
   * @default the site's `alternates`
   */
  alternates?: Many<Alternate> | LocaleAlternates;
}

/**
 * A video on a page. It is left out unless it has a title, a description, a thumbnail, and
 * `contentUrl` or `playerUrl`.
 */
export interface SitemapVideo {
  /** The video's title, which is cut at 100 characters. */
  title: string;
  /** The video's description, which is cut at 2,048 characters. */
  description: string;
  /** The video's preview image. */
  thumbnail: SitemapImage;
  /** The URL of the video file. */
  contentUrl?: Maybe<string>;
  /** The URL of a player that can be embedded. */
  playerUrl?: Maybe<string>;
  /** The video's length in seconds, from 1 to 28,800. */
  duration?: Maybe<number>;
  /** When the video was first published. */
  publishedAt?: Maybe<Date | string>;
  /** When the video stops being available. */
  expiresAt?: Maybe<Date | string>;
  /** The video's rating, from 0 to 5. */
  rating?: Maybe<number>;
  /** How many times the video has been viewed. */
  viewCount?: Maybe<number>;
  /** Keywords for the video, of which up to 32 are listed. */
  tags?: Many<string>;
  /** Whether the video may be shown with SafeSearch on. */
  familyFriendly?: Maybe<boolean>;
  /** Whether a viewer needs a subscription to watch the video. */
  requiresSubscription?: Maybe<boolean>;
  /** Whether the video is a live stream. */
  live?: Maybe<boolean>;
  /** The name of the video's uploader, which is cut at 255 characters. */
  uploader?: Maybe<string>;
  /**
   * The countries in which search results may or may not show the video, as ISO 3166 codes such as
   * `FR`.
   */
  countries?: Maybe<Restriction<string>>;
  /** The kinds of device on which search results may or may not show the video. */
  platforms?: Maybe<Restriction<"web" | "mobile" | "tv">>;
}

/**
 * The only countries or devices where a video may be shown, as `allow`, or those where it may not,
 * as `deny`.
 */
type Restriction<Name> = { allow: readonly Name[] } | { deny: readonly Name[] };

/**
 * An article's details for Google News. They are left out unless all four have a value or a
 * default.
 */
export interface SitemapNews {
  /** The article's title. */
  title: string;
  /** When the article was first published. */
  publishedAt: Date | string;
  /** The publication's name, as Google News has it. @default the site's `siteName` */
  publication?: Maybe<string>;
  /** The article's language, such as `en`. @default the site's `locale` */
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
