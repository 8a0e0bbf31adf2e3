import { pageOf } from "../head/page-of.js";
import { setPrepared, type Prepared } from "../head/prepared.js";
import { callExportsOutsideReact, thrownBy } from "../head/read/call-exports.js";
import { layersOf } from "../head/read/route-layers.js";
import type { RouterState } from "../head/read/router-state.js";
import { readRoutes } from "../head/read/routes.js";
import type { Page } from "../head/resolve/page.js";
import { writeLinkHeader, writeRobotsHeader } from "../head/write/headers.js";
import type { NoIndexSetting, Site } from "../model/config/site.js";
import { currentDeployment, isPreview, siteOf, type Deployment } from "../model/deployment.js";
import { reportFailure, warn } from "../model/log.js";
import { trimSlash } from "../model/url.js";
import { routerStateOf, type EntryContext } from "./entry-context.js";
import { originFor } from "./origin.js";
import { isPrerendering } from "./prerender.js";

/** The result of `createOgImage`, of which only `prepare` is called. @summaryOnly */
type ImageRoute = {
  prepare(page: { request: Request; image: string; card: string; context?: unknown }): void;
};

/** The options of `setSeoHeaders`. */
export interface SeoHeadersOptions {
  /**
   * The current request. The head needs it to use the development server's origin, or to choose
   * among several origins.
   */
  request?: Request;
  /**
   * The result of `createOgImage`. The image route then starts on a page's card as soon as a link
   * preview reads the page, and learns which language to read the page in. It needs `request`.
   */
  og?: ImageRoute;
  /**
   * Your app's load context, which is passed to `og` for its `fetch` option and to find
   * `waitUntil`.
   */
  loadContext?: unknown;
  /** Appends the canonical `Link` header, unless your app has set one. @default true */
  link?: boolean;
  /** Adds the page's robots directives to the `X-Robots-Tag` header. @default true */
  robots?: boolean;
  /**
   * Sends `X-Robots-Tag: noindex`, for a preview deployment. It does not change the head's tags,
   * and you do not need it if the site has its own `noIndex`.
   * @default false
   */
  noIndex?: NoIndexSetting | undefined;
}

/**
 * Sets a document's canonical `Link` and `X-Robots-Tag` headers to agree with its head. Call it in
 * `entry.server` before rendering, because it also tells `<Seo>` the origin of this request.
 * @example setSeoHeaders(responseHeaders, routerContext, { request });
 */
export function setSeoHeaders(
  headers: Headers,
  context: EntryContext,
  options: SeoHeadersOptions | (Site & Omit<SeoHeadersOptions, "robots">) = {},
): void {
  if (!context?.staticHandlerContext) {
    throw new TypeError("setSeoHeaders: the second argument must be entry.server's EntryContext");
  }
  const prepared = prepare(context, options.request);
  setPrepared(context.staticHandlerContext, prepared);
  const page = prepared.resolved?.page;
  const { failed, isOutage } = prepared.routes.context;
  // An error page is noindex, whatever its `meta` exports say.
  const isErrorPage = failed && !isOutage && options.robots !== false;
  const isPreviewPage = prepared.deployment.noIndex || isPreview(options);

  if (page) {
    if (isPrerendering(options.request)) checkPrerendered(page, prepared.routes.state);
    const restore = changeHeaders(headers, () => {
      if (options.link !== false) writeLinkHeader(headers, page);
      if (options.robots !== false) writeRobotsHeader(headers, page);
    });
    prepared.retract = () => {
      restore();
      if (isErrorPage || isPreviewPage) forbidIndexing(headers);
    };
    if ((context.staticHandlerContext.statusCode ?? 200) === 200) handOver(page, options);
  } else if (isErrorPage) forbidIndexing(headers);
  if (isPreviewPage) forbidIndexing(headers);
}

/** Gives a function that undoes the change, in each header that the app has not set since. */
function changeHeaders(headers: Headers, change: () => void): () => void {
  const names = ["Link", "X-Robots-Tag"];
  const before = names.map((name) => headers.get(name));
  change();
  const after = names.map((name) => headers.get(name));
  return () =>
    names.forEach((name, index) => {
      if (headers.get(name) !== after[index]) return;
      const value = before[index];
      if (value) headers.set(name, value);
      else headers.delete(name);
    });
}

function prepare(context: EntryContext, request: Request | undefined): Prepared {
  const state = routerStateOf(context);
  const deployment = deploymentFor(siteOf(state.matches[0]?.handle), request);
  const routes = readRoutes({ ...state, deployment });
  const results = callExportsOutsideReact(routes);
  // An export that calls a hook runs only in React, and may then name any canonical or robots rule.
  if (thrownBy(results).length > 0) return { deployment, routes };
  const layers = layersOf(routes, results);
  return {
    deployment,
    routes,
    resolved: { results, layers, page: pageOf(layers, routes.context) },
  };
}

function handOver(
  { card, social }: Page,
  { og, request, loadContext }: Omit<SeoHeadersOptions, "robots">,
): void {
  if (og && !request) warn("setSeoHeaders needs `request` beside `og`.");
  const image = social?.media.find(({ kind }) => kind === "image")?.url;
  if (!og || !request || !card || !image || isPrerendering(request)) return;
  try {
    og.prepare({ request, image, card, context: loadContext });
  } catch (cause) {
    reportFailure("The `og` of setSeoHeaders", cause);
  }
}

function deploymentFor(site: Site | undefined, request: Request | undefined): Deployment {
  if (!request) return currentDeployment(site);
  return { origin: originFor(site?.origin, request), noIndex: isPreview(site) };
}

/** The build saves `/about` as `about/index.html`, and most servers then redirect to `/about/`. */
function checkPrerendered({ summary: { canonical } }: Page, { location }: RouterState): void {
  if (location.pathname !== "/" && canonical?.endsWith(trimSlash(location.pathname))) {
    warn(
      "Prerendered pages are saved as folders, so react-router-serve and many static hosts redirect their canonical URLs to ones that end in a slash. Set `trailingSlash: true`, unless your host serves them as they are.",
    );
  }
}

/** Puts `noindex` first in `X-Robots-Tag`, in place of any `index`. */
export function forbidIndexing(headers: Headers): void {
  const others = (headers.get("X-Robots-Tag") ?? "")
    .split(",")
    .filter((rule) => !/^\s*((no)?index|all)?\s*$/i.test(rule));
  headers.set("X-Robots-Tag", ["noindex", ...others].join(","));
}
