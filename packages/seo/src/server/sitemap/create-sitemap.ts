import * as z from "zod/mini";
import { isSite } from "../../model/config/site.js";
import type { UrlPolicy } from "../../model/url-policy.js";
import { reportFailure } from "../../model/log.js";
import {
  checkOptions,
  flag,
  isFunction,
  policyFor,
  siteShape,
  type Loader,
  type SiteOptions,
} from "../options.js";
import { isPrerendering } from "../prerender.js";
import { fields, isObject } from "../../model/values.js";
import { MAX_ROWS, type Chunks } from "./files.js";
import { parsePart, planPart, planRoot } from "./plan.js";
import { openSource, type SitemapSource, type SourceArgs } from "./sources.js";
import { rootPolicy, staticPages, type RouteManifest } from "./static-pages.js";
import { stream } from "./stream.js";

type Routes = RouteManifest | { routes: RouteManifest; basename?: string };

export interface SitemapOptions extends SiteOptions {
  /**
   * The server build, or its `routes`. The build also gives the basename.
   * @example routes: () => import("virtual:remix/server-build")
   */
  routes?: Routes | (() => Routes | Promise<Routes>);
  /** Dynamic pages, by a name of letters, digits, `_` and `-`. */
  sources?: Record<string, SitemapSource>;
  /** @default the root route's setting, else false */
  trailingSlash?: boolean | null;
  /** @default the root route's setting, else ["page"] */
  keepParams?: readonly string[] | null;
  /** The most URLs in one file. @default 50000 */
  partSize?: number;
  /** @default "public, max-age=3600" */
  cacheControl?: string;
  /** Hears of each entry that was mended or skipped. @default console.warn, 20 times a request */
  onWarning?: (message: string) => void;
}

/** The source name of the manifest's pages. */
const STATIC = "_routes";
const MAX_WARNINGS = 20;

function isSource(value: unknown): boolean {
  return (
    isFunction(value) ||
    (isObject(value) &&
      (Symbol.iterator in value ||
        Symbol.asyncIterator in value ||
        (isFunction(value.page) && "count" in value)))
  );
}

const shape = {
  ...siteShape,
  routes: z.optional(
    z.custom(
      (value) => isFunction(value) || isObject(value),
      "must be the server build, or a function that gives it",
    ),
  ),
  sources: z.optional(
    z.record(
      z.string().check(z.regex(/^[a-z\d][\w-]*$/i)),
      z.custom(
        isSource,
        "must be a list, an async iterable, a function that gives one, or { count, page }",
      ),
      "must be named with letters, digits, _ and -",
    ),
  ),
  trailingSlash: z.nullable(flag),
  partSize: z.optional(
    z.custom(
      (size) => Number.isInteger(size) && Number(size) > 0 && Number(size) <= MAX_ROWS,
      "must be from 1 to 50000",
    ),
  ),
  cacheControl: z.optional(z.string("must be text").check(z.regex(/^[ -~]+$/, "must be one line"))),
};

/**
 * The loader of the `sitemap.xml` route. It also serves the parts, at `?part=`.
 * @example export const loader = createSitemap({ ...site, routes, sources: { products } });
 */
export function createSitemap(options: SitemapOptions = {}): Loader {
  checkOptions("createSitemap", shape, options);
  return async ({ request, context }) => {
    const left = new AbortController();
    if (request.signal.aborted) left.abort();
    request.signal.addEventListener("abort", () => left.abort());
    try {
      const { routes, site } = await readApp(options, request);
      if (!site.origin) return errorResponse(503, "The sitemap needs the site's origin");
      const args = { request, context, origin: site.origin, signal: left.signal };
      const chunks = await planFile(options, routes, site, args);
      if (!chunks) return errorResponse(404, "No such sitemap part");
      const body = stream(await chunks.next(), chunks, left);
      if (request.method === "HEAD") await body.cancel();
      return new Response(request.method === "HEAD" ? null : body, {
        headers: {
          "Content-Type": "application/xml; charset=utf-8",
          "Cache-Control": options.cacheControl ?? "public, max-age=3600",
        },
      });
    } catch (cause) {
      if (!left.signal.aborted) reportFailure("The sitemap", cause);
      return errorResponse(500, "The sitemap could not be written");
    }
  };
}

/** The routes, and the URL policy that the options and the root route make together. */
async function readApp(
  options: SitemapOptions,
  request: Request,
): Promise<{ routes: RouteManifest; site: UrlPolicy }> {
  const given =
    (typeof options.routes === "function" ? await options.routes() : options.routes) ?? {};
  const build = fields(given);
  const isBuild = isObject(build.routes) && !("module" in build.routes);
  const routes = (isBuild ? build.routes : given) as RouteManifest;
  const root = rootPolicy(routes);
  const settings = {
    origin: options.origin || root.origin,
    basename: options.basename ?? (isBuild ? (build.basename as string) : undefined),
    trailingSlash: options.trailingSlash ?? root.trailingSlash,
    keepParams: options.keepParams ?? root.keepParams,
  };
  return { routes, site: policyFor(settings, request) };
}

async function planFile(
  options: SitemapOptions,
  routes: RouteManifest,
  site: UrlPolicy,
  args: SourceArgs,
): Promise<Chunks | undefined> {
  const { partSize = MAX_ROWS } = options;
  let warnings = 0;
  function report(problem: string): void {
    if (options.onWarning) options.onWarning(problem);
    else if (warnings++ < MAX_WARNINGS) console.warn(`[masthead] Sitemap: ${problem}`);
  }
  // Only a site's languages are known to hold for every page.
  const languages =
    isSite(options) && !Array.isArray(options.alternates) ? options.alternates : undefined;
  const context = { site, report, languages };
  const sources = new Map<string, SitemapSource>([
    [STATIC, () => staticPages(routes, site)],
    ...Object.entries(options.sources ?? {}),
  ]);

  const url = new URL(args.request.url);
  if (!url.searchParams.has("part")) {
    const readers = await Promise.all(
      [...sources].map(([name, source]) => openSource(name, source, args)),
    );
    return planRoot(
      readers,
      partSize,
      site.absolute(url.pathname.replace(/^\/+/, "/")) as string,
      context,
      isPrerendering(args.request),
    );
  }
  const part = parsePart(url.searchParams, partSize);
  const source = part && sources.get(part.name);
  return (
    source && planPart(await openSource(part.name, source, args), part.start, part.end, context)
  );
}

function errorResponse(status: number, message: string): Response {
  return new Response(message, { status, headers: { "Cache-Control": "no-store" } });
}
