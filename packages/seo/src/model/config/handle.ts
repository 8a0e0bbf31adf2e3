import type { Maybe, SeoConfig } from "./seo-config.js";
import type { SiteMark } from "./site.js";

/** One matched route, as `useMatches` returns it. */
export interface RouteMatch {
  /** The route's id. */
  id: string;
  /** The part of the page's path that the route matched. */
  pathname: string;
  /** The parameters in the page's path. */
  params: Readonly<Record<string, string | undefined>>;
  /** The route's loader data, in routers that use this name. */
  data?: unknown;
  /** The route's loader data, in routers that use this name. */
  loaderData?: unknown;
  /** The route's `handle` export. */
  handle?: unknown;
}

/** The argument of a `handle.seo` function, and of a config field that is a function. */
export interface SeoArgs<Data = unknown, Params = RouteMatch["params"]> {
  /** The route's loader data. It is missing if the loader threw or has not run yet. */
  data: Data;
  /** Another name for `data`. */
  loaderData: Data;
  /** The parameters in the page's path. */
  params: Params;
  /** The route's id. */
  id: string;
  /** The page's path, without the basename. */
  pathname: string;
  /** The page's query string, with its `?`. */
  search: string;
  /** The page's fragment, with its `#`. It is always empty on the server. */
  hash: string;
  /** The origin that the site's settings chose for this request. */
  origin?: string;
  /** The rendered routes, from the root to the leaf. */
  matches: readonly RouteMatch[];
  /** The error that the route's error boundary is showing, if it is showing one. */
  error?: unknown;
}

/**
 * A {@link SeoConfig} in which any field may also be a function of {@link SeoArgs}. The exception
 * is `titleTemplate`, whose function gets the title.
 * @summaryOnly
 */
export type RouteConfig<Args> = {
  [Field in keyof SeoConfig]: Field extends "titleTemplate"
    ? SeoConfig[Field]
    : SeoConfig[Field] | ((args: Args) => SeoConfig[Field]);
};

/** A function that returns a config, or nothing. It must not be `async`. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a function may return nothing
export type SeoFunction<Args> = (args: Args) => Maybe<RouteConfig<Args>> | void;

/** A config, a function that returns a config or nothing, or the site. */
type Source<Args> = Maybe<RouteConfig<Args> | SeoFunction<Args> | SiteMark>;

/** A route's `handle`. It may hold your app's own keys too, and it ships to the browser. */
export interface Handle<Args> {
  /**
   * The route's config, or a list of configs in which later ones override earlier ones. No function
   * in it may be `async`.
   */
  seo?: Source<Args> | ReadonlyArray<Source<Args>>;
  [key: string]: unknown;
}
