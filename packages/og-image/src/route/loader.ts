import type { Settings } from "./options/options.js";
import { OWN_REQUEST } from "./fetch/transport.js";
import { BusyError } from "../base/errors.js";
import type { RequestScope } from "./render-queue.js";
import type { CardCache } from "./card-cache.js";
import { isLocalPath } from "./fetch/page-card.js";
import { pageImageKey, unlessBusy, type Resolver } from "./resolver.js";
import { imageResponse, errorResponse, type Answer } from "./respond.js";

export interface LoaderArgs {
  request: Request;
  context?: unknown;
  /** Given on Workers, which cut off whatever is still running when the response is sent. */
  waitUntil?: (work: Promise<unknown>) => void;
}

export type Loader = (args: LoaderArgs) => Promise<Response>;

/** The route itself. It never passes on the request's signal: others may be waiting for the same card. */
export function createLoader(
  settings: Settings,
  cards: CardCache,
  resolver: Resolver,
  createScope: (args: LoaderArgs) => RequestScope,
): Loader {
  /** The route sits right under the basename, which may differ for each request. */
  function homeOf({ pathname }: URL): string {
    const at = pathname.toLowerCase().lastIndexOf(settings.path.toLowerCase());
    return `${at > 0 ? pathname.slice(0, at) : settings.basename}/`;
  }

  async function answer(url: URL, scope: RequestScope): Promise<Answer | Response> {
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
    if (path === null) return resolver.site(homeOf(url), scope);
    if (!isLocalPath(path)) return errorResponse(400, "`path` must be a path on this site");
    const result = await resolver.page(path, params.get("v"), scope);
    return typeof result === "string"
      ? errorResponse(404, `That page has no share image: ${result}`)
      : result;
  }

  async function respond(request: Request, url: URL, scope: RequestScope): Promise<Response> {
    try {
      const result: Answer | Response = (await answer(url, scope).catch(unlessBusy)) ?? {
        ...(await resolver.site(homeOf(url), scope)),
        lifetime: "short",
      };
      return "found" in result ? imageResponse(request, result, scope.timings) : result;
    } catch (error) {
      return error instanceof BusyError
        ? errorResponse(503, "Too many share images are waiting", { "Retry-After": "2" })
        : errorResponse(500, "No share image could be drawn");
    }
  }

  return async (args) => {
    const { request } = args;
    if (request.method !== "GET" && request.method !== "HEAD")
      return errorResponse(405, "Use GET", { Allow: "GET, HEAD" });
    const url = new URL(request.url);
    const path = url.searchParams.get("path");
    const found = path && cards.getByUrl(pageImageKey(path, url.searchParams.get("v")));
    if (found) return imageResponse(request, { found, lifetime: "lasting" });
    if (request.headers.has(OWN_REQUEST))
      return errorResponse(404, "A share image cannot be made from a share image");

    const scope = createScope(args);
    const response = respond(request, url, scope);
    scope.defer(response);
    return response;
  };
}
