import type { NoIndexSetting } from "../model/config/site.js";
import { isPreview } from "../model/deployment.js";
import { forbidIndexing } from "./headers.js";
import { checkOptions, flag, previewFlag } from "./options.js";
import { canonicalRedirect } from "./redirects/canonical.js";
import { lookedUpTarget } from "./redirects/look-up.js";
import {
  goneResponse,
  mappedTarget,
  movedResponse,
  visitOf,
  type Caller,
} from "./redirects/moved.js";
import { checkMap } from "./redirects/moves.js";
import { redirectShape, type CanonicalRedirectOptions } from "./redirects/options.js";
import { lookupOf } from "./redirects/types.js";

/** The options of `createSeoMiddleware`. Spread the site into them. */
export interface SeoMiddlewareOptions extends CanonicalRedirectOptions {
  /**
   * Sends a 301 to the site's origin, and adds or removes the path's last slash as `trailingSlash`
   * says. Without it, only your own `redirects` apply.
   * @default false
   */
  redirect?: boolean;
  /** Sends `X-Robots-Tag: noindex` with every response, for a preview deployment. @default false */
  noIndex?: NoIndexSetting | undefined;
}

/** @inline */
type Args = { request: Request; context?: unknown };

/** @inline */
type Next = () => Promise<Response>;

/** A React Router middleware function. */
type Middleware = (args: Args, next: Next) => Promise<Response>;

/**
 * Creates middleware that redirects moved pages, enforces the canonical host and slash, and keeps
 * previews out of search. It is a plain function of a request, so it can wrap a Remix handler too.
 * @example
 * export const middleware = [
 *   createSeoMiddleware({ ...site, redirect: true, redirects: { "/about-us": "/about" } }),
 * ];
 */
export function createSeoMiddleware(options: SeoMiddlewareOptions = {}): Middleware {
  checkOptions(
    "createSeoMiddleware",
    { ...redirectShape, redirect: flag, noIndex: previewFlag },
    options,
  );
  checkMap(options);

  return async (args, next) => {
    const response = await respond(args, next, options);
    if (!isPreview(options) || response.status < 200) return response;
    // The headers of a fetched response cannot be changed.
    const copy = new Response(response.body, response);
    forbidIndexing(copy.headers);
    return copy;
  };
}

async function respond(args: Args, next: Next, options: SeoMiddlewareOptions): Promise<Response> {
  const visit = visitOf(args.request, options);
  const caller: Caller = {
    kind: "params" in args ? "router" : "server",
    changesHost: !!options.redirect,
  };
  const mapped = visit && mappedTarget(visit);
  if (mapped === null) return asGone(await next());
  if (mapped) return movedResponse(mapped, visit, caller);

  const canonical = options.redirect && canonicalRedirect(args.request, options);
  // A `redirects` function may move this page. The canonical redirect waits for its answer, so that
  // the visitor makes one hop and not two.
  const canAsk = visit && lookupOf(options.redirects);
  if (canonical && !canAsk && !mayBeDataRequest(args)) return canonical;

  const response = await next();
  if (canAsk && response.status === 404) {
    const found = await lookedUpTarget(visit, args.context);
    if (found === null) return asGone(response);
    if (found) return inPlaceOf(response, movedResponse(found, visit, caller));
  }
  const isData = response.headers.get("Content-Type")?.startsWith("text/x-script");
  return canonical && !isData ? inPlaceOf(response, canonical) : response;
}

/** A 410, with the app's own not-found page as its body if the app answered 404 or 410. */
function asGone(response: Response): Response {
  return [404, 410].includes(response.status)
    ? new Response(response.body, { status: 410, headers: response.headers })
    : inPlaceOf(response, goneResponse());
}

function inPlaceOf(unused: Response, response: Response): Response {
  unused.body?.cancel().catch(() => {});
  return response;
}

/**
 * React Router 7 takes `.data` off the URL before its middleware sees it. Without a browser's fetch
 * metadata, which plain HTTP does not get, only the response tells such a request from a crawler's.
 */
function mayBeDataRequest(args: { request: Request }): boolean {
  return "params" in args && !args.request.headers.get("Accept")?.includes("html");
}
