import type { Descriptor } from "../../model/config/seo-config.js";
import type { Merged } from "../merge/merged.js";
import type { Directives, JsonObject, MediaItem, Property, Tag } from "../read/layer.js";

/** The facts about a page that an app may want too. Every URL is absolute. */
export interface PageSummary {
  /** Without branding. */
  title: string | undefined;
  /** As `<title>` has it. */
  documentTitle: string | undefined;
  description: string | undefined;
  siteName: string | undefined;
  /** Missing on an error page, with `canonical: false`, and where the app renders its own. */
  canonical: string | undefined;
  /** Such as `en-US`. */
  locale: string | undefined;
  noIndex: boolean;
  alternates: Array<{ language: string; url: string }>;
  breadcrumbs: Array<{ name: string; url: string | undefined }>;
}

/** A page with its tags. */
export interface ResolvedSeo extends PageSummary {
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
