import type { Site } from "../model/config/site.js";
import { isPreview } from "../model/deployment.js";
import { forbidIndexing } from "./headers.js";
import { checkOptions, flag, previewFlag } from "./options.js";
import { findRedirect, redirectShape, type CanonicalRedirectOptions } from "./redirect.js";

export interface SeoMiddlewareOptions extends CanonicalRedirectOptions {
  /** Redirect documents to the canonical host and slash form. @default false */
  redirect?: boolean;
  /** Send `X-Robots-Tag: noindex` with every response, for a preview deployment. @default false */
  noIndex?: Site["noIndex"];
}

type Middleware = (args: { request: Request }, next: () => Promise<Response>) => Promise<Response>;

/**
 * React Router middleware. It is a plain function of a request, so it wraps a Remix handler too.
 * @example export const middleware = [createSeoMiddleware({ ...site, redirect: true })];
 */
export function createSeoMiddleware(options: SeoMiddlewareOptions = {}): Middleware {
  checkOptions(
    "createSeoMiddleware",
    { ...redirectShape, redirect: flag, noIndex: previewFlag },
    options,
  );

  const respond: Middleware = async (args, next) => {
    const redirect = options.redirect && findRedirect(args.request, options);
    if (!redirect) return next();
    if (!mayBeDataRequest(args)) return redirect;
    const response = await next();
    if (response.headers.get("Content-Type")?.startsWith("text/x-script")) return response;
    response.body?.cancel().catch(() => {});
    return redirect;
  };

  return async (args, next) => {
    const response = await respond(args, next);
    if (!isPreview(options) || response.status < 200) return response;
    // The headers of a fetched response cannot be changed.
    const copy = new Response(response.body, response);
    forbidIndexing(copy.headers);
    return copy;
  };
}

/**
 * React Router 7 takes `.data` off the URL before its middleware sees it. Without a browser's fetch
 * metadata, which plain HTTP does not get, only the response tells such a request from a crawler's.
 */
function mayBeDataRequest(args: { request: Request }): boolean {
  return "params" in args && !args.request.headers.get("Accept")?.includes("html");
}
