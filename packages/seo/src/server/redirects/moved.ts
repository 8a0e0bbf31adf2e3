import { createUrlPolicy } from "../../model/url-policy.js";
import { PRIVATE_HOST } from "../../model/url.js";
import { fields } from "../../model/values.js";
import { policyFor } from "../options.js";
import { forwardedUrl } from "../origin.js";
import { isPrerendering } from "../prerender.js";
import { writePath, type Address } from "./address.js";
import { finalTarget, type Place } from "./moves.js";
import { isIgnored, isOnPreview, type CanonicalRedirectOptions } from "./options.js";
import type { Target } from "./table.js";
import { mapOf } from "./types.js";
import { addressOf, isDataUrl, mayBeFile, permanentRedirect } from "./visit.js";

/** A request that `redirects` applies to. */
export interface Visit {
  request: Request;
  options: CanonicalRedirectOptions;
  place: Place;
  /** The home page's path, which ends in a slash if the basename does. */
  home: string;
  address: Address;
}

/** Who gets the response, which decides how a redirect must be written. */
export interface Caller {
  /** `unknown` is a loader or a server. A router puts its basename before a path that a loader redirects to. */
  kind: "router" | "server" | "unknown";
  /** Whether a request to another public host is sent to the origin. */
  changesHost: boolean;
}

/**
 * Returns nothing for a request that `redirects` does not apply to. It covers files too, unlike the
 * canonical redirect, because any file may have moved.
 */
export function visitOf(request: Request, options: CanonicalRedirectOptions): Visit | undefined {
  if (!options.redirects || !/^(GET|HEAD)$/.test(request.method) || isPrerendering(request)) return;
  const url = new URL(request.url);
  const { origin, base, route } = policyFor(options, request);
  if (url.pathname.endsWith("/__manifest") || isIgnored(url.pathname, base, options)) return;
  const address = addressOf(url, base);
  const home = new URL(route("/") ?? `https://_${base}/`).pathname;
  const place = { origin, base, alternates: fields(options).alternates };
  return address && { request, options, place, home, address };
}

/** Where the map's moves end, from the request's address or from another. */
export function mappedTarget(
  { options, place, address }: Visit,
  from = address,
): Target | undefined {
  const map = mapOf(options.redirects);
  return map && finalTarget(map, from, place);
}

export function goneResponse(): Response {
  return new Response("Gone", { status: 410 });
}

export function movedResponse(target: Address, visit: Visit, caller: Caller): Response {
  const path = writePath({ ...target, path: target.origin ? target.path : pathOf(target, visit) });
  if (caller.kind === "router" || !isDataUrl(new URL(visit.request.url)))
    return permanentRedirect((target.origin ?? originOf(visit, caller)) + path);

  // The browser would follow a 301 by itself, and the router would get a page where it expects data.
  const inRouter = path.slice(visit.place.base.length).replace(/^\/*/, "/");
  const location = target.origin ? target.origin + path : inRouter;
  return new Response(null, {
    status: 204,
    headers: { "X-Remix-Redirect": location, "X-Remix-Status": "301" },
  });
}

/** With the basename, and in its canonical form, so that no second redirect follows. */
function pathOf({ path }: Address, { options, place: { base }, home }: Visit): string {
  // Parsing resolves any `..` that a captured value made, before the basename is there to climb out of.
  const local = new URL(`https://_${path.replace(/^\/*/, "/")}`).pathname;
  if (mayBeFile(local)) return base + local;
  const urls = createUrlPolicy({ origin: "https://_", trailingSlash: options.trailingSlash }, home);
  return new URL(urls.route(local) as string).pathname;
}

/** What goes before the path: the origin, or nothing to stay on the visited host. */
function originOf({ request, options, place }: Visit, { kind, changesHost }: Caller): string {
  const url = new URL(request.url);
  const visited = (forwardedUrl(request.headers) ?? url).hostname;
  const origin = isOnPreview(options) ? undefined : place.origin;
  if (kind === "unknown" && place.base) return origin ?? `//${url.host}`;
  if (!origin) return "";
  if (visited === new URL(origin).hostname) return origin;
  const isAllowed = [visited, url.hostname].some((host) => options.allowHosts?.includes(host));
  return changesHost && !isAllowed && !PRIVATE_HOST.test(visited) ? origin : "";
}
