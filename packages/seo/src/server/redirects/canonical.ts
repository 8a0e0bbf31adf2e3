import { PRIVATE_HOST } from "../../model/url.js";
import { policyFor } from "../options.js";
import { forwardedUrl } from "../origin.js";
import { isPrerendering } from "../prerender.js";
import { isIgnored, isOnPreview, type CanonicalRedirectOptions } from "./options.js";
import { isDataUrl, mayBeFile, permanentRedirect } from "./visit.js";

/** The redirect of a document to the canonical host and slash form, if it is not there. */
export function canonicalRedirect(
  request: Request,
  options: CanonicalRedirectOptions,
): Response | undefined {
  if (isOnPreview(options)) return;
  const url = new URL(request.url);
  if (!isDocument(request, url) || isPrerendering(request)) return;
  const site = policyFor(options, request);
  if (!site.origin || isIgnored(url.pathname, site.base, options)) return;

  // Joined as text, so that a path such as `//other.example` stays a path.
  const target = new URL(site.canonical(site.origin + url.pathname) as string);
  const isFile = mayBeFile(url.pathname);
  if (isFile) target.pathname = url.pathname;
  const wrongSlash =
    !isFile &&
    /\/*$/.exec(url.pathname.slice(-2))?.[0] !== (target.pathname.endsWith("/") ? "/" : "");
  const visited = (forwardedUrl(request.headers) ?? url).hostname;
  // Scheme and port are not compared: behind a TLS proxy they never match, which would loop.
  const ownHosts = [target.hostname, ...(options.allowHosts ?? [])];
  if (PRIVATE_HOST.test(visited) && visited !== target.hostname) {
    // A private host means a health check, or a proxy that hides the public name. A redirect with
    // no host works for both.
    const isPath = !target.pathname.startsWith("//");
    return wrongSlash && isPath ? permanentRedirect(target.pathname + url.search) : undefined;
  }
  const isOwnHost = ownHosts.includes(url.hostname) || ownHosts.includes(visited);
  return wrongSlash || !isOwnHost ? permanentRedirect(target.href + url.search) : undefined;
}

function isDocument({ method, headers }: Request, url: URL): boolean {
  return (
    (method === "GET" || method === "HEAD") &&
    !isDataUrl(url) &&
    !url.pathname.endsWith("/__manifest") &&
    /^(document|iframe)$/.test(headers.get("Sec-Fetch-Dest") ?? "document") &&
    // A browser's request for an image ends in `*/*` too.
    /html|^\*\/\*/.test(headers.get("Accept") ?? "*/*")
  );
}
