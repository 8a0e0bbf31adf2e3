import type { Maybe, SeoConfig } from "./seo-config.js";
import type { SiteMark } from "./site.js";

/** One matched route, as `useMatches` gives it. */
export interface RouteMatch {
  id: string;
  pathname: string;
  params: Readonly<Record<string, string | undefined>>;
  data?: unknown;
  loaderData?: unknown;
  handle?: unknown;
}

/** What a `handle.seo` function is called with. */
export interface SeoArgs<Data = unknown, Params = RouteMatch["params"]> {
  /** The route's loader data. It is missing if the loader threw or has not run: see `error`. */
  data: Data;
  /** The same as `data`. */
  loaderData: Data;
  params: Params;
  /** The route's id. */
  id: string;
  /** The page's path, without the basename. */
  pathname: string;
  search: string;
  /** Always empty on the server. */
  hash: string;
  /** The origin that the root's `defineSite` gives this request. */
  origin?: string;
  /** The rendered routes, from the root. */
  matches: readonly RouteMatch[];
  /** Set on the route whose error boundary is showing. */
  error?: unknown;
}

/** A config in which a field may also be a function of the route's arguments. */
export type RouteConfig<Args> = {
  [Field in keyof SeoConfig]: Field extends "titleTemplate"
    ? SeoConfig[Field]
    : SeoConfig[Field] | ((args: Args) => SeoConfig[Field]);
};

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a function may return nothing
export type SeoFunction<Args> = (args: Args) => Maybe<RouteConfig<Args>> | void;

type Source<Args> = Maybe<RouteConfig<Args> | SeoFunction<Args> | SiteMark>;

/** A route's `handle`, which may hold the app's own keys too. */
export interface Handle<Args> {
  seo?: Source<Args> | ReadonlyArray<Source<Args>>;
  [key: string]: unknown;
}
