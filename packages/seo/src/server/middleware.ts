import { forbidIndexing } from "./headers.js";
import { checkOptions, flag } from "./options.js";
import { findRedirect, redirectShape, type CanonicalRedirectOptions } from "./redirect.js";

export interface SeoMiddlewareOptions extends CanonicalRedirectOptions {
  /** Redirect documents to the canonical host and slash form. @default false */
  redirect?: boolean;
  /** Send `X-Robots-Tag: noindex` with every response, for a preview deployment. @default false */
  noIndex?: boolean;
}

type Middleware = (args: { request: Request }, next: () => Promise<Response>) => Promise<Response>;

/**
 * React Router middleware. It is a plain function of a request, so it wraps a Remix handler too.
 * @example export const middleware = [createSeoMiddleware({ origin, redirect: true })];
 */
export function createSeoMiddleware(options: SeoMiddlewareOptions): Middleware {
  checkOptions("createSeoMiddleware", { ...redirectShape, redirect: flag, noIndex: flag }, options);
  return async ({ request }, next) => {
    const response = (options.redirect && findRedirect(request, options)) || (await next());
    if (!options.noIndex || response.status < 200) return response;
    // The headers of a fetched response cannot be changed.
    const copy = new Response(response.body, response);
    forbidIndexing(copy.headers);
    return copy;
  };
}
