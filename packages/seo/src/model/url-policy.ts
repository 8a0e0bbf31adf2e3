import { parseUrl, PRIVATE_HOST, trimSlash } from "./url.js";

/** The settings that decide how a site's URLs are written. */
export interface UrlSettings {
  origin?: string;
  trailingSlash?: boolean | null | undefined;
  keepParams?: readonly string[] | null | undefined;
}

/** The one URL policy. Tags, headers, redirects and sitemaps all go through it. */
export interface UrlPolicy {
  /** Missing when the setting is absent or is no http(s) URL. */
  origin: string | undefined;
  /** The basename with no slash at its end: `""` or `"/shop"`. */
  base: string;
  /** Whether an absolute URL is on `origin`. */
  isOwn(href: string): boolean;
  /**
   * A URL made absolute, and otherwise unchanged. A path gets the basename unless it starts with it.
   * @param page What `?a`, `#a` and `./a` are relative to.
   */
  absolute(href: string | undefined, page?: string): string | undefined;
  /** The same, in canonical form. Another site's URL is not ours to change. */
  canonical(href: string | undefined, page?: string): string | undefined;
  /** The canonical URL of a router location, which never holds the basename. */
  route(location: string): string | undefined;
}

/**
 * File extensions after which no trailing slash is added. They are listed because a dot alone, as
 * in `/people/jane.doe`, does not make a file.
 */
const FILE =
  /\.(html?|php|aspx?|pdf|epub|docx?|xlsx?|pptx?|csv|txt|md|xml|rss|json|zip|jpe?g|png|gif|webp|svg|mp[34])$/i;

/**
 * Matches a path that a URL parser would not change. Most paths match, and so skip the slow parser.
 */
const PLAIN_PATH = /^(\/\w[\w.-]*)*\/?$/;

type Parts = Pick<URL, "origin" | "pathname" | "search" | "href">;

let lastOrigin: { href?: string; url?: URL } = {};

/** A URL parser takes `https://a.example,https://b.example` for one URL, with a comma in its host. */
export function isSeveral(origin: string | undefined): boolean {
  return /[,;|]|\s\S/.test(origin?.trim() ?? "");
}

/** Remembers its last answer, since the setting is nearly always the same one. */
export function parseOrigin(href: string | undefined): URL | undefined {
  if (href !== lastOrigin.href)
    lastOrigin = { href, url: isSeveral(href) ? undefined : parseUrl(href) };
  return lastOrigin.url;
}

/** @param onNeedsOrigin Called for each path that is left out because there is no origin. */
export function createUrlPolicy(
  { origin: given, trailingSlash, keepParams }: UrlSettings,
  basename = "/",
  onNeedsOrigin?: () => void,
): UrlPolicy {
  const root = parseOrigin(given);
  const origin = root?.origin;
  const home = homePath(root, basename);
  const base = trimSlash(home);

  function parse(href: string | undefined, page?: string): Parts | undefined {
    if (!href) return;
    if (/^\/(?![/\\])/.test(href)) {
      if (!origin) {
        onNeedsOrigin?.();
        return;
      }
      if (base && !isUnder(href, base)) href = base + href;
      if (PLAIN_PATH.test(href)) return { origin, pathname: href, search: "", href: origin + href };
    }
    if (page && /^([?#]|\.\.?\/)/.test(href)) return parseUrl(href, page);
    return origin
      ? parseUrl(href, `${origin + base}/`)
      : parseUrl(href.replace(/^\/\//, "https://"));
  }

  function canonical(href: string | undefined, page?: string): string | undefined {
    const url = parse(href, page);
    if (!url || (origin && url.origin !== origin)) return url?.href;
    let path = normalizePath(url.pathname);
    // A router with the basename `/shop/` does not answer `/shop`, so the home page keeps its form.
    const hasSlash = trailingSlash ? !FILE.test(url.pathname) : path === base && home !== base;
    if (hasSlash || !path) path += "/";
    return url.origin + path + keptQuery(url.search, keepParams ?? ["page"]);
  }

  return {
    origin,
    base,
    isOwn: (href) => href.slice(0, href.indexOf("/", 8)) === origin,
    absolute: (href, page) => parse(href, page)?.href,
    canonical,
    // Joined as text, so that a path such as `//other.example` stays a path.
    route: (location) =>
      origin && canonical((PLAIN_PATH.test(location) ? "" : origin) + base + location),
  };
}

/** With no basename from a router, a path on `origin` stands in for one. */
function homePath(origin: URL | undefined, basename: string): string {
  if (!origin) return basename;
  return basename === "/" ? origin.pathname : new URL(basename, origin.origin).pathname;
}

/** Whether a path, which may have a query or a fragment, is `base` or below it. */
function isUnder(href: string, base: string): boolean {
  return href.startsWith(base) && /^([/?#]|$)/.test(href.slice(base.length));
}

/** Whether a URL is on the site by another name, such as the one that a proxy calls it by. */
export function isOwnHost({ hostname }: URL, { origin }: UrlPolicy): boolean {
  return PRIVATE_HOST.test(hostname) || hostname === parseUrl(origin)?.hostname;
}

/** A URL's path and query, on the site's origin. */
export function moveToOrigin({ pathname, search }: URL, urls: UrlPolicy): string | undefined {
  return urls.canonical(pathname.replace(/^\/+/, "/") + search);
}

/**
 * With no slash at its end, and each escape in its one spelling (RFC 3986, section 6.2.2). URL parsers
 * leave a few characters that a Link header or a sitemap may not hold.
 */
export function normalizePath(path: string): string {
  if (!/[%[\]|^]/.test(path)) return trimSlash(path);
  return trimSlash(path).replace(/%([\da-f]{2})|[%[\]|^]/gi, (escape, hex?: string) => {
    if (!hex) return encodeURIComponent(escape);
    const character = String.fromCharCode(parseInt(hex, 16));
    return /[\w.~-]/.test(character) ? character : escape.toUpperCase();
  });
}

function keptQuery(search: string, keep: readonly string[]): string {
  if (!search) return "";
  const kept = new URLSearchParams(
    [...new URLSearchParams(search)].filter(
      ([name, value]) => value && keep.includes(name) && !(name === "page" && value === "1"),
    ),
  );
  kept.sort();
  const query = kept.toString();
  return query ? `?${query}` : "";
}
