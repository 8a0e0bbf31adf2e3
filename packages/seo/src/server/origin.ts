import type { OriginSetting } from "../model/config/site.js";
import { originVariable, SEVERAL_ORIGINS } from "../model/deployment.js";
import { isDevelopment } from "../model/environment.js";
import { reportFailure, warn } from "../model/log.js";
import { isSeveral, parseOrigin } from "../model/url-policy.js";
import { parseUrl } from "../model/url.js";
import { list } from "../model/values.js";

// @masthead/og-image chooses by the same rules, and a test holds the two together.

/**
 * The site's origin for one request. Outside development, it is never a host that the app did not
 * name.
 */
export function originFor(setting: OriginSetting, request: Request): string | undefined {
  const given = typeof setting === "function" ? ask(setting, request) : choose(setting, request);
  return given ?? (isDevelopment() ? new URL(request.url).origin : originVariable());
}

function ask(setting: (request: Request) => unknown, request: Request): string | undefined {
  try {
    const origin = setting(request);
    if (typeof origin === "string" && parseOrigin(origin)) return origin;
    if (origin) warn('The `origin` function must return a URL such as "https://shop.example".');
  } catch (cause) {
    reportFailure("The `origin` function", cause);
  }
}

/** The request's own host comes first, since a visitor can send a forwarding header too. */
function choose(
  setting: Exclude<OriginSetting, (request: Request) => unknown>,
  request: Request,
): string | undefined {
  if (list<string>(setting).some(isSeveral)) warn(`\`origin\` ${SEVERAL_ORIGINS}`);
  const origins = list<string>(setting).filter((origin) => parseOrigin(origin));
  if (origins.length < 2) return origins[0];
  for (const visited of [new URL(request.url), forwardedUrl(request.headers)]) {
    // A TLS proxy changes the port, so it only tells apart origins with the same name.
    const named = origins.filter((origin) => new URL(origin).hostname === visited?.hostname);
    const found = named.find((origin) => new URL(origin).port === visited?.port) ?? named[0];
    if (found) return found;
  }
  return origins[0];
}

/** The host that a proxy says the visitor asked for. */
export function forwardedUrl(headers: Headers): URL | undefined {
  const host =
    headers.get("X-Forwarded-Host")?.split(",")[0] ??
    /\bhost="?([^";,]+)/i.exec(headers.get("Forwarded") ?? "")?.[1];
  return host ? parseUrl(`http://${host.trim()}`) : undefined;
}
