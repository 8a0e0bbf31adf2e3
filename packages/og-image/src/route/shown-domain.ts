import { variable } from "../base/environment.js";
import type { Settings } from "./options/options.js";

/** No dot, an IP address, a private suffix, or a name in Punycode, which nobody would recognise. */
const NOT_FOR_SHOW = /^[^.]+$|^\[|\.(\d+|local|localhost|internal)$|(^|\.)xn--/;

/**
 * The domain that built-in cards show. It has to be one that the app wrote down: an `origin` function
 * that takes any subdomain, or a development server, would let a request choose words for the card.
 */
export function shownDomain(origin: string, settings: Settings): string | undefined {
  const { domain } = settings.theme;
  if (domain !== undefined) return domain || undefined;

  const listed = typeof settings.origin === "function" ? [] : settings.origin;
  const fallback = variable("ORIGIN") ?? "";
  const stated = URL.canParse(fallback) ? [...listed, new URL(fallback)] : listed;
  const host = stated.find((url) => url.origin === origin)?.hostname;
  return host && !NOT_FOR_SHOW.test(host) ? host.replace(/^www\.(?=.+\.)/, "") : undefined;
}
