import { isPrerendering } from "../base/environment.js";
import { BusyError, UnavailableError } from "../base/errors.js";
import { CardError } from "./card-cache.js";
import { isLocalPath } from "./fetch/page-card.js";
import { OWN_REQUEST } from "./fetch/transport.js";
import type { Settings } from "./options/options.js";
import type { PageCards } from "./page-cards.js";
import { cardPath } from "./page-path.js";
import type { RequestScope } from "./render-queue.js";
import type { Resolver } from "./resolver.js";
import { errorResponse, imageResponse, ownImageResponse, type Answer } from "./respond.js";
import { checkHost, siteFor, type Domain } from "./site.js";

export interface LoaderArgs {
  request: Request;
  context?: unknown;
  /** Given on hosts that cut off whatever is still running when the response is sent. */
  waitUntil?: (work: Promise<unknown>) => void;
}

export type Loader = (args: LoaderArgs) => Promise<Response>;

/** The route itself. It never passes on the request's signal: others may be waiting for the same card. */
export function createLoader(
  settings: Settings,
  pageCards: PageCards,
  resolver: Resolver,
  createScope: (site: Domain, args: LoaderArgs) => RequestScope,
): Loader {
  /** The route sits right under the basename, which may differ for each request. */
  function homeOf({ pathname }: URL, { basename }: Domain): string {
    const at = pathname.toLowerCase().lastIndexOf(settings.path.toLowerCase());
    return `${at > 0 && !settings.service ? pathname.slice(0, at) : basename}/`;
  }

  async function answer(
    request: Request,
    url: URL,
    scope: RequestScope,
  ): Promise<Answer | Response> {
    const params = url.searchParams;
    const path = params.get("path");
    if (params.has("card") || params.has("sig")) {
      const result = await resolver.signed(
        params.get("card") ?? "",
        params.get("sig") ?? "",
        scope,
      );
      return typeof result === "string" ? errorResponse(403, result) : result;
    }
    if (path === null) return resolver.site(homeOf(url, scope.site), scope);
    if (!isLocalPath(path)) return errorResponse(400, "`path` must be a path on this site");
    const result = await resolver.page({ path: cardPath(path), v: params.get("v") }, scope);
    if (typeof result === "string") {
      // Tells the audit where the page was read, which may not be the server that it is testing.
      const headers = { "X-Masthead-Page-Origin": scope.site.origin };
      return errorResponse(404, `That page has no share image: ${result}`, headers);
    }
    if (result.isForOtherUrl && params.has("v")) checkHost(request, scope.site, settings);
    return result;
  }

  /** In place of a card that failed: the default card, or if that cannot be drawn either, the page's own image. */
  async function standIn(
    error: unknown,
    url: URL,
    scope: RequestScope,
  ): Promise<Answer | Response> {
    const failed = error instanceof CardError ? error : undefined;
    try {
      if (error instanceof BusyError || failed?.cause instanceof UnavailableError) throw error;
      return { ...(await resolver.site(homeOf(url, scope.site), scope)), lifetime: "short" };
    } catch (last) {
      if (last instanceof BusyError)
        return errorResponse(503, "Too many share images are waiting", { "Retry-After": "2" });
      return (
        (failed && ownImageResponse(failed.card, scope.site, settings)) ??
        errorResponse(500, "No share image could be drawn")
      );
    }
  }

  async function respond(request: Request, url: URL, scope: RequestScope): Promise<Response> {
    const result = await answer(request, url, scope).catch((error) => standIn(error, url, scope));
    return "found" in result ? imageResponse(request, result, settings, scope.timings) : result;
  }

  let hasWarned = false;

  /** Any status but 200 would fail the build. No page is read: the site being built is not live yet. */
  async function respondToBuild(request: Request, scope: RequestScope): Promise<Response> {
    const warning = `The build is saving ${settings.path} as one file, which will answer for every page's card. Leave it out of \`prerender\`: ({ getStaticPaths }) => getStaticPaths().filter((path) => path !== "${settings.path}"). On a static host, use \`shareImage.files\`.`;
    if (!hasWarned) console.warn(`[masthead] ${warning}`);
    hasWarned = true;
    return resolver.site(undefined, scope).then(
      (result) => imageResponse(request, { ...result, lifetime: "short" }, settings),
      () => errorResponse(200, warning),
    );
  }

  return async (args) => {
    const { request } = args;
    if (request.method !== "GET" && request.method !== "HEAD")
      return errorResponse(405, "Use GET", { Allow: "GET, HEAD" });
    const url = new URL(request.url);
    const site = siteFor(settings, request);
    const path = url.searchParams.get("path");
    const found = path && pageCards.peek({ path, v: url.searchParams.get("v") }, site);
    if (found) return imageResponse(request, { found, lifetime: "lasting" }, settings);
    if (request.headers.has(OWN_REQUEST))
      return errorResponse(404, "A share image cannot be made from a share image");

    const scope = createScope(site, args);
    const namesCard = path !== null || url.searchParams.has("card");
    const response =
      !namesCard && isPrerendering(request)
        ? respondToBuild(request, scope)
        : respond(request, url, scope);
    scope.defer(response);
    return response;
  };
}
