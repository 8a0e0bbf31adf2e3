import { warn } from "../../model/log.js";
import { checkOptions } from "../options.js";
import { canonicalRedirect } from "./canonical.js";
import { goneResponse, mappedTarget, movedResponse, visitOf } from "./moved.js";
import { redirectShape, type CanonicalRedirectOptions } from "./options.js";
import { lookupOf } from "./types.js";

/**
 * A permanent redirect to a moved page's new address, or to the canonical host and slash form, or a
 * 410 for a page that is gone. It is `undefined` when the request should be served as it is.
 * @example const redirect = getCanonicalRedirect(request, site); if (redirect) return redirect;
 */
export function getCanonicalRedirect(
  request: Request,
  options: CanonicalRedirectOptions = {},
): Response | undefined {
  checkOptions("getCanonicalRedirect", redirectShape, options);
  if (lookupOf(options.redirects))
    warn("getCanonicalRedirect cannot ask a `redirects` function. Use createSeoMiddleware.");
  const visit = visitOf(request, options);
  const target = visit && mappedTarget(visit);
  if (target === null) return goneResponse();
  return visit && target
    ? movedResponse(target, visit, { kind: "unknown", changesHost: true })
    : canonicalRedirect(request, options);
}
