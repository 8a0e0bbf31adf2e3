import * as z from "zod/mini";
import { isSite } from "../model/config/site.js";
import { isPreview } from "../model/deployment.js";
import { PRIVATE_HOST } from "../model/url.js";
import { isHostPreview } from "../model/host-preview.js";
import {
  checkOptions,
  flag,
  imagePathOf,
  policyFor,
  siteShape,
  type SiteOptions,
} from "./options.js";
import { forwardedUrl } from "./origin.js";
import { isPrerendering } from "./prerender.js";

export interface CanonicalRedirectOptions extends SiteOptions {
  /** End paths with a slash. @default false */
  trailingSlash?: boolean | null | undefined;
  /**
   * Other host names to serve as they are. List the one that your proxy calls the app by, if it is
   * a public name and the proxy sends no `X-Forwarded-Host`.
   * @default []
   */
  allowHosts?: readonly string[];
  /** Paths, without the basename, that are never redirected. @default the image route's */
  ignore?: readonly string[];
}

const strings = z.optional(z.array(z.string("must be text"), "must be a list"));

export const redirectShape: Record<string, z.ZodMiniType> = {
  ...siteShape,
  trailingSlash: z.nullable(flag),
  allowHosts: strings,
  ignore: strings,
};

/**
 * A permanent redirect to the canonical host and slash form, or `undefined` when the request is
 * already there or is not for a document.
 * @example const redirect = getCanonicalRedirect(request, site); if (redirect) return redirect;
 */
export function getCanonicalRedirect(
  request: Request,
  options: CanonicalRedirectOptions = {},
): Response | undefined {
  checkOptions("getCanonicalRedirect", redirectShape, options);
  return findRedirect(request, options);
}

export function findRedirect(
  request: Request,
  options: CanonicalRedirectOptions,
): Response | undefined {
  // A preview is on a host of its own, and its visitors must not be sent to the live site.
  if (isHostPreview() || (isSite(options) && isPreview(options))) return;
  const url = new URL(request.url);
  if (!isDocument(request, url) || isPrerendering(request)) return;
  const site = policyFor(options, request);
  const ignored = options.ignore ?? [imagePathOf(options)];
  if (!site.origin || ignored.some((path) => url.pathname === site.base + path)) return;

  // Joined as text, so that a path such as `//other.example` stays a path.
  const target = new URL(site.canonical(site.origin + url.pathname) as string);
  // A request does not say whether `/site.webmanifest` is a file, or `/people/jane.doe` a page.
  const mayBeFile =
    url.pathname.startsWith("/.well-known/") || !!url.pathname.split("/").at(-1)?.includes(".");
  if (mayBeFile) target.pathname = url.pathname;
  const wrongSlash =
    !mayBeFile &&
    /\/*$/.exec(url.pathname.slice(-2))?.[0] !== (target.pathname.endsWith("/") ? "/" : "");
  const visited = (forwardedUrl(request.headers) ?? url).hostname;
  // Scheme and port are not compared: behind a TLS proxy they never match, which would loop.
  const ownHosts = [target.hostname, ...(options.allowHosts ?? [])];
  if (PRIVATE_HOST.test(visited) && visited !== target.hostname) {
    // A health check, or a proxy that hides the public name. A path alone suits both.
    const isPath = !target.pathname.startsWith("//");
    return wrongSlash && isPath ? moved(target.pathname + url.search) : undefined;
  }
  const isOwnHost = ownHosts.includes(url.hostname) || ownHosts.includes(visited);
  return wrongSlash || !isOwnHost ? moved(target.href + url.search) : undefined;
}

function moved(location: string): Response {
  return new Response(null, { status: 301, headers: { Location: location } });
}

function isDocument({ method, headers }: Request, url: URL): boolean {
  return (
    (method === "GET" || method === "HEAD") &&
    !url.searchParams.has("_data") &&
    !/(\.data|\/__manifest)$/.test(url.pathname) &&
    /^(document|iframe)$/.test(headers.get("Sec-Fetch-Dest") ?? "document") &&
    // A browser's request for an image ends in `*/*` too.
    /html|^\*\/\*/.test(headers.get("Accept") ?? "*/*")
  );
}
