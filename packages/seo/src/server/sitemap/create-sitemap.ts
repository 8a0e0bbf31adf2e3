import { isSite } from "../../model/config/site.js";
import { reportFailure } from "../../model/log.js";
import { matchPaths } from "../../model/path-pattern.js";
import type { UrlPolicy } from "../../model/url-policy.js";
import { fields, isObject, list } from "../../model/values.js";
import { cacheHeaders, errorResponse } from "../cache-headers.js";
import { checkOptions, policyFor, type Loader } from "../options.js";
import { isPrerendering } from "../prerender.js";
import { finalTarget } from "../redirects/moves.js";
import { mapOf } from "../redirects/types.js";
import { addressOf } from "../redirects/visit.js";
import { createReporter } from "../reporter.js";
import type { AppContext, SourceArgs } from "../source.js";
import { leaving, stream, type Chunks } from "../stream.js";
import type { EntryContext } from "./entry-types.js";
import { MAX_ROWS, urlset } from "./files.js";
import { HANDLES, handleSource } from "./handle-entries.js";
import { maxBytesFor } from "./host-limit.js";
import { MAX_NEWS } from "./news.js";
import { shape, type SitemapOptions } from "./options.js";
import { listPages, STATIC, type PageList } from "./page-list.js";
import { parsePart, planPart, planRoot } from "./plan.js";
import { readBlocked } from "./robots-route.js";
import {
  localPath,
  missingVersions,
  noIndexRoutes,
  rootSettings,
  routePolicies,
} from "./route-policies.js";
import { endpointsOf, type Endpoint, type RouteManifest } from "./route-table.js";
import { openSource } from "./sources.js";
import { staticPages } from "./static-pages.js";
import { createVerifier, type Verifier } from "./verify.js";

type Options = SitemapOptions<unknown>;

interface App extends Pick<EntryContext, "site" | "policyOf"> {
  endpoints: Endpoint[];
  routes: RouteManifest;
  verifier?: Verifier;
}

/**
 * Creates the loader of the `sitemap.xml` route. A sitemap that outgrows one file becomes an index,
 * and the same route serves its parts at `?part=`.
 * @example
 * export const loader = createSitemap({
 *   ...site,
 *   routes: () => import("virtual:react-router/server-build"),
 *   sources: { landing: ["/sale", { url: "/gifts", lastmod: "2026-11-02" }] },
 * });
 */
export function createSitemap<Context = AppContext>(options: SitemapOptions<Context> = {}): Loader {
  checkOptions("createSitemap", shape, options);
  return sitemapLoader(options as Options);
}

function sitemapLoader(options: Options): Loader {
  const verifier = options.verify ? createVerifier(options.fetch) : undefined;
  return async ({ request, context }) => {
    const left = leaving(request);
    try {
      const app = { ...(await readApp(options, request)), verifier };
      const { origin } = app.site;
      // An error would fail a build that prerenders it. The log has said what to set.
      if (!origin && !isPrerendering(request))
        return errorResponse(503, "The sitemap needs the site's origin");
      const chunks = origin
        ? await planFile(options, app, { request, context, origin, signal: left.signal })
        : urlset([]);
      if (!chunks) return errorResponse(404, "No such sitemap part");
      const body = stream(await chunks.next(), chunks, left, "The sitemap");
      if (request.method === "HEAD") await body.cancel();
      return new Response(request.method === "HEAD" ? null : body, {
        headers: {
          "Content-Type": "application/xml; charset=utf-8",
          ...cacheHeaders(options.cacheControl),
        },
      });
    } catch (cause) {
      if (!left.signal.aborted) reportFailure("The sitemap", cause);
      return errorResponse(500, "The sitemap could not be written");
    }
  };
}

/** The routes, and the URL policy that the options and the root route make together. */
async function readApp(options: Options, request: Request): Promise<App> {
  const given =
    (typeof options.routes === "function" ? await options.routes() : options.routes) ?? {};
  const build = fields(given);
  const isBuild = isObject(build.routes) && !("module" in build.routes);
  const routes = (isBuild ? build.routes : given) as RouteManifest;
  const root = rootSettings(routes);
  const settings = {
    origin: options.origin || root.origin,
    basename: options.basename ?? (isBuild ? (build.basename as string) : undefined),
    trailingSlash: options.trailingSlash ?? root.trailingSlash,
    keepParams: options.keepParams ?? root.keepParams,
  };
  const site = policyFor(settings, request);
  const endpoints = endpointsOf(routes);
  const policyOf = routePolicies(endpoints, site, (own) =>
    policyFor({ ...settings, ...own }, request),
  );
  return { endpoints, routes, site, policyOf };
}

function entryContext(
  options: Options,
  { site, policyOf, endpoints, verifier }: App,
): EntryContext {
  const report = createReporter("Sitemap", options.onWarning);
  const { alternates, siteName, locale } = isSite(options)
    ? options
    : ({} as EntryContext["defaults"]);
  // Only declared languages are known to hold for every page.
  const defaults = {
    siteName,
    locale,
    alternates: Array.isArray(alternates) ? undefined : alternates,
  };
  return {
    site,
    policyOf,
    report,
    defaults,
    isExcluded: exclusion(options, site),
    hasMoved: moveCheck(options, site),
    isRejected: verifier?.hasRejected,
    noIndexRouteOf: noIndexRoutes(endpoints, site),
    lacksVersion: missingVersions(endpoints, site),
  };
}

function exclusion({ exclude }: Options, site: UrlPolicy): EntryContext["isExcluded"] {
  if (!exclude) return;
  const test = typeof exclude === "function" ? exclude : matchPaths(list(exclude));
  return (url) => test(localPath(url, site) + (/\?.*/.exec(url)?.[0] ?? ""));
}

function moveCheck(options: Options, { origin, base }: UrlPolicy): EntryContext["hasMoved"] {
  const map = mapOf(options.redirects);
  if (!map) return;
  const place = { origin, base, alternates: fields(options).alternates };
  return (href) => {
    const url = new URL(href);
    const address = url.origin === origin ? addressOf(url, base) : undefined;
    return !!address && finalTarget(map, address, place) !== undefined;
  };
}

async function planFile(
  options: Options,
  app: App,
  args: SourceArgs<unknown>,
): Promise<Chunks | undefined> {
  const { partSize = MAX_ROWS } = options;
  const context = entryContext(options, app);
  const sources = new Map(Object.entries(options.sources ?? {}));
  const handles = handleSource(app.routes);
  if (handles) sources.set(HANDLES, handles);
  const url = new URL(args.request.url);

  if (!url.searchParams.has("part")) {
    const [pages, readers] = await Promise.all([
      readPages(options, app, args, context),
      Promise.all([...sources].map(([name, source]) => openSource(name, source, args))),
    ]);
    return planRoot(
      pages,
      readers,
      { urls: partSize, bytes: maxBytesFor(args.request), news: MAX_NEWS },
      app.site.absolute(url.pathname.replace(/^\/+/, "/")) as string,
      context,
      isPrerendering(args.request),
    );
  }

  const part = parsePart(url.searchParams, partSize);
  if (!part) return;
  const { name, start, end, from } = part;
  if (name === STATIC)
    return planPart((await readPages(options, app, args, context)).reader, start, end, context);
  const source = sources.get(name);
  return source && planPart(await openSource(name, source, args, from), start, end, context);
}

async function readPages(
  options: Options,
  app: App,
  args: SourceArgs<unknown>,
  context: EntryContext,
): Promise<PageList> {
  const { report } = context;
  let { verifier } = app;
  if (verifier && !options.fetch && isPrerendering(args.request)) {
    report(
      "`verify` is skipped, since the pages of this build are not at `origin` yet. Give a `fetch` that renders them, or leave the sitemap out of `prerender`",
    );
    verifier = undefined;
  }
  const isBlocked = await readBlocked(app.endpoints, args, report);
  const pages = staticPages(app.endpoints, context, isBlocked, verifier !== undefined);
  return listPages(verifier ? await verifier.filter(pages, args.context, report) : pages, context);
}
