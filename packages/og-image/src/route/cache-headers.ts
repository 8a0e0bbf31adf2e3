import { isDevelopment } from "../base/environment.js";
import { SHORT_LIFE } from "./card-cache.js";

type CacheHeaders = Readonly<Record<string, string>>;

/**
 * Vercel and Netlify keep a function's answer only when they are told to, and `durable` shares it
 * between Netlify's edge nodes. @masthead/seo writes the same headers, and a test holds the two together.
 */
function keptFor(seconds: number, forClients = ""): CacheHeaders {
  const shared = `public, max-age=${seconds}, s-maxage=${seconds}`;
  return {
    "Cache-Control": `public, max-age=${seconds}${forClients}`,
    "CDN-Cache-Control": shared,
    "Netlify-CDN-Cache-Control": `${shared}, durable`,
  };
}

/** How long clients and CDNs may keep an image. */
const LIFETIMES = {
  /** The URL changes with the content. */
  lasting: keptFor(365 * 24 * 3600, ", immutable"),
  /** The default card, whose URL stays the same. */
  hour: keptFor(3600),
  short: keptFor(SHORT_LIFE),
};

export type Lifetime = keyof typeof LIFETIMES;

const RESTRICTS_CACHING = /\b(private|no-store|no-cache)\b/i;

/** @param own The `cacheControl` option. It is sent alone, since a CDN's own header would overrule it. */
export function cacheHeaders(lifetime: Lifetime, own?: string): CacheHeaders {
  // In development a template changes while its URL stays.
  if (isDevelopment()) return { "Cache-Control": "no-cache" };
  if (!own) return LIFETIMES[lifetime];
  const staysShort = lifetime === "short" && !RESTRICTS_CACHING.test(own);
  return { "Cache-Control": staysShort ? `public, max-age=${SHORT_LIFE}` : own };
}

/** `Cache-Control`, and the headers that a CDN prefers to it. */
const CACHING_HEADER = /(cache|surrogate)-control$/;

/**
 * Lowers each lifetime in the headers to `SHORT_LIFE`, as for a fallback image. A shorter lifetime
 * stays.
 */
export function shortenCaching(headers: Headers): void {
  for (const [name, value] of [...headers]) {
    if (!CACHING_HEADER.test(name)) continue;
    const directives = value
      .split(/\s*,\s*/)
      .filter((directive) => directive.toLowerCase() !== "immutable")
      .map((directive) =>
        directive.replace(/(?<==)\d+$/, (seconds) => `${Math.min(Number(seconds), SHORT_LIFE)}`),
      );
    headers.set(name, directives.join(", "));
  }
}
