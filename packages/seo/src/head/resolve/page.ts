import type { Descriptor } from "../../model/config/seo-config.js";
import type { Merged } from "../merge/merged.js";
import type { Directives, JsonObject, MediaItem, Property, Tag } from "../read/layer.js";

export interface PageSummary {
  /** The page's title, without the brand that `titleTemplate` adds. */
  title: string | undefined;
  /** The text of the page's `<title>`. */
  documentTitle: string | undefined;
  /** The page's description. */
  description: string | undefined;
  /** The site's name. */
  siteName: string | undefined;
  /**
   * The canonical URL. It is missing on an error page, with `canonical: false`, and where the app
   * renders its own canonical.
   */
  canonical: string | undefined;
  /** The page's language, such as `en-US`. */
  locale: string | undefined;
  /** Whether the page is kept out of search results. */
  noIndex: boolean;
  /** The page's hreflang links. */
  alternates: Array<{ language: string; url: string }>;
  /** The steps of the page's breadcrumb trail, from the root. */
  breadcrumbs: Array<{ name: string; url: string | undefined }>;
}

/** The current page, as `useSeo` returns it. Every URL in it is absolute. */
export interface ResolvedSeo extends PageSummary {
  /** All the tags of the page's head. */
  tags: Descriptor[];
}

/** All that a page's tags and headers are written from. Defaults are filled in, and URLs are absolute. */
export interface Page extends Pick<Merged, "feeds" | "verification"> {
  summary: PageSummary;
  robots?: Directives;
  googleBot?: Directives;
  /** Missing on a page that has nothing to share. */
  social?: Social;
  /** The JSON that the image route reads. */
  card?: string;
  /** The JSON that tells the browser what the server chose. */
  deployment?: string;
  /** What tells the browser that a loader returned 404 or 410. */
  status?: string;
  meta: Tag[];
  /** The names of the tags that are not generated, since the app renders them. */
  omitted: string[];
  graph: JsonObject[];
}

export interface Social {
  url?: string;
  facebookAppId?: string;
  openGraph: Record<string, Property | undefined> & { type: string };
  media: MediaItem[];
  twitter: Record<string, Property | undefined>;
}
