import type { Descriptor } from "../../model/config/seo-config.js";
import type { Deployment } from "../../model/deployment.js";
import type { Identity } from "../standards/tag-identity.js";

/** What one config, or one list of descriptors, says. Every value in it has been parsed. */
export interface Layer {
  route: LayerRoute;
  fields: LayerFields;
}

export interface LayerRoute {
  id: string;
  /**
   * The part of the page's path that this route matches, without the basename. Missing where there
   * is no router.
   */
  path?: string;
  /**
   * The route is above the page's own path, so its `url` and listed `alternates` do not apply to
   * the page.
   */
  isAncestor?: boolean;
  /**
   * The route is the last of a page other than the home page, so its JSON-LD does not describe the
   * site's owner.
   */
  isLeaf?: boolean;
  /** Its `url` is written out in its handle, so it cannot have been copied from the request. */
  hasFixedUrl?: boolean;
  /** The route applies to many pages, so its title and description are only fallbacks. */
  isShared?: boolean;
  /** The layer is what `defineSite` gave. */
  isSite?: boolean;
}

/** What the router knows about the page, apart from its layers. */
export interface PageContext {
  /** As requested, without the basename. Missing where there is no router, or no location yet. */
  pathname?: string;
  /** The same, with each fixed segment spelled as its route spells it. */
  path?: string;
  search?: string;
  basename?: string;
  /** An error boundary is showing, or a loader returned 404 or 410. */
  failed?: boolean;
  /** The failure is a 5xx or a 429, so the page will be back. */
  isOutage?: boolean;
  /** The content of the `masthead:status` tag. */
  status?: string;
  /** The server's settings for this request. Their origin is used if no layer gives one. */
  deployment?: Deployment;
}

/**
 * One layer's parsed config. Here and in the objects below, an absent field inherits the parent's
 * value. A field that is present as `undefined` was given as `null`, and clears it. URLs are valid,
 * but not yet absolute.
 */
export interface LayerFields {
  title?: string;
  titleTemplate?: (title: string) => string | undefined;
  defaultTitle?: string;
  description?: string;
  siteName?: string;
  origin?: string;
  url?: string;
  canonical?: string | false;
  trailingSlash?: boolean;
  keepParams?: string[];
  locale?: string;
  alternates?: Alternates;
  media?: MediaItem[];
  handle?: string;
  robots?: Directives;
  googleBot?: Directives;
  openGraph?: OpenGraphFields;
  twitter?: TwitterFields;
  jsonLd?: JsonObject[];
  breadcrumb?: Array<{ name?: string; url?: string }>;
  shareImage?: ShareImageFields;
  verification?: Record<string, string[] | undefined>;
  feeds?: Array<{ url?: string; title?: string; type?: string }>;
  facebookAppId?: string;
  sitemap?: boolean;
  routeMeta?: boolean;
  routeTags?: boolean;
  omitTags?: string[];
  meta?: Tag[];
}

export type Json = string | number | boolean | Json[] | JsonObject;

export type JsonObject = { [key: string]: Json | undefined };

/** The value of an Open Graph or X tag. A list repeats the tag. An object's `url` is the tag itself, and the rest are its details. */
export type Property = Json;

export type OpenGraphFields = Record<string, Property | undefined> & {
  type?: string;
  title?: string;
  description?: string;
};

export type TwitterFields = Record<string, Property | undefined> & {
  card?: string;
  title?: string;
  description?: string;
};

export type MediaItem = {
  kind: "image" | "video" | "audio";
  url?: string;
  /** The MIME type. */
  type?: string;
  width?: string;
  height?: string;
  alt?: string;
};

export type Alternate = { language?: string; url?: string; default?: boolean };

/** A list, or the function that makes one from a page's path. */
export type Alternates = Alternate[] | ((pathname: string) => Alternate[]);

/** Robots directives by name: each as it is written, or `false` where it is lifted. */
export type Directives = Record<string, string | false | undefined>;

export interface ShareImageFields {
  enabled?: boolean;
  template?: string;
  props?: JsonObject;
  path?: string;
  files?: boolean;
  /** Missing for the default. */
  size?: { width: number; height: number };
  version?: string;
  query?: JsonObject[];
  replaces?: string[];
}

/** A raw tag. It is written as the author gave it. */
export interface Tag extends Identity {
  descriptor: Descriptor;
  /** Its content, `href` or title, as one line. */
  value?: string;
  isUrl: boolean;
  /** Which tag it is, if it identifies the page: a canonical, `og:url` or an hreflang link. */
  pageTag?: string;
  /** The tag applies to this page, although it comes from an ancestor route's `meta` export. */
  isAdopted?: boolean;
}
