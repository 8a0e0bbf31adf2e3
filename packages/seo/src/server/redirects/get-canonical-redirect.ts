import { warn } from "../../model/log.js";
import { checkOptions } from "../options.js";
import { canonicalRedirect } from "./canonical.js";
import { goneResponse, mappedTarget, movedResponse, visitOf } from "./moved.js";
import { redirectShape, type CanonicalRedirectOptions } from "./options.js";
import { lookupOf } from "./types.js";

/**
 * Returns the response that a request should get in place of its page: a 301 to a moved page's new
 * address or to the canonical host and slash, or a 410 for a page that is gone. It returns
 * `undefined` if the request should be served.
 * @example
 * const redirect = getCanonicalRedirect(request, { ...site, redirects });
 * if (redirect) throw redirect;
 */
export function getCanonicalRedirect(
  request: Request,
  options: CanonicalRedirectOptions = {},
): Response | undefined {
  checkOptions("getCanonicalRedirect", redirectShape, options);
  if (lookupOf(options.redirects))
    warn("getCanonicalRedirect cannot call a `redirects` function. Use createSeoMiddleware.");
  const visit = visitOf(request, options);
  const target = visit && mappedTarget(visit);
  if (target === null) return goneResponse();
  return visit && target
    ? movedResponse(target, visit, { kind: "unknown", changesHost: true })
    : canonicalRedirect(request, options);
}
