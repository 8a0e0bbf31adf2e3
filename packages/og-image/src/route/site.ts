import { isDevelopment, variable } from "../base/environment.js";
import { describe, quote } from "../base/errors.js";
import type { Settings } from "./options/options.js";

// @masthead/seo chooses by the same rules, and a test holds the two together.

/** The domain that a card is for. */
export interface Domain {
  /** Empty if none is known. */
  origin: string;
  /** With no slash at its end. */
  basename: string;
}

export const NO_ORIGIN =
  "The site has no origin. Set `origin`, or the variable ORIGIN, to a URL such as https://shop.example.";

/**
 * The site of one request. Outside development, its origin is never a host that the app did not
 * name.
 */
export function siteFor(settings: Settings, request?: Request): Domain {
  const { origin } = settings;
  const asked = request && addressed(request, settings);
  const given =
    typeof origin === "function" ? asked && ask(origin, asked, settings) : choose(origin, asked);
  const url =
    given ?? parse(asked && isDevelopment() ? new URL(asked.url).origin : variable("ORIGIN"));
  return {
    origin: url?.origin ?? "",
    basename: (settings.basename ?? url?.pathname ?? "").replace(/\/$/, ""),
  };
}

/** A separate service has a host of its own, so the page names its domain in the image's URL. */
function addressed(request: Request, { service }: Settings): Request {
  const named = service && parse(new URL(request.url).searchParams.get("site"));
  return named ? new Request(named.origin) : request;
}

function ask(
  origin: (request: Request) => unknown,
  request: Request,
  { onErrorOnce }: Settings,
): URL | undefined {
  try {
    const answer = origin(request);
    const url = parse(answer);
    if (answer && !url) throw new TypeError("it must return a URL such as https://shop.example");
    return url;
  } catch (cause) {
    onErrorOnce(new Error(`The \`origin\` function failed: ${describe(cause)}`, { cause }));
  }
}

/** The request's own host comes first, since a visitor can send a forwarding header too. */
function choose(origins: readonly URL[], request?: Request): URL | undefined {
  if (!request || origins.length < 2) return origins[0];
  for (const visited of [new URL(request.url), forwardedUrl(request.headers)]) {
    // A TLS proxy changes the port, so it only tells apart origins with the same name.
    const named = origins.filter(({ hostname }) => hostname === visited?.hostname);
    const found = named.find(({ port }) => port === visited?.port) ?? named[0];
    if (found) return found;
  }
  return origins[0];
}

function forwardedUrl(headers: Headers): URL | undefined {
  const host =
    headers.get("X-Forwarded-Host")?.split(",")[0] ??
    /\bhost="?([^";,]+)/i.exec(headers.get("Forwarded") ?? "")?.[1];
  return host ? parse(`http://${host.trim()}`) : undefined;
}

function visitedHost(request: Request): string {
  return (forwardedUrl(request.headers) ?? new URL(request.url)).hostname;
}

function parse(href: unknown): URL | undefined {
  try {
    // A URL parser would take several origins in one string for one.
    if (typeof href === "string" && /^https?:[^,;| ]+ *$/i.test(href)) return new URL(href);
  } catch {
    // Not a URL.
  }
}

/** Whether a request names the site's own host, itself or through a proxy. */
function isAddressedTo(request: Request, { origin }: Domain): boolean {
  return visitedHost(request) === parse(origin)?.hostname;
}

/**
 * Called when a page's card has another version than the one requested. If the request came to a
 * public host that `origin` does not list, it reports that as the likely cause.
 */
export function checkHost(request: Request, site: Domain, settings: Settings): void {
  const isPrivate = /^[^.]+$|\.(\d+|local|localhost|internal)$/.test(visitedHost(request));
  if (settings.service || isPrivate || isAddressedTo(request, site)) return;
  settings.onErrorOnce(
    new Error(
      `A card was asked for on a host that is not in \`origin\`, and the same page on ${quote(site.origin)} has a different card. If the app serves several domains, list them all.`,
    ),
  );
}
