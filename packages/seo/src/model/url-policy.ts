import { list, text } from "./values.js";

/** The settings that decide how a site's URLs are written. */
export interface UrlSettings {
  origin?: unknown;
  trailingSlash?: unknown;
  keepParams?: unknown;
}

/** The one URL policy. Tags, headers, redirects and sitemaps all go through it. */
export interface UrlPolicy {
  /** Missing when the setting is absent or is no http(s) URL. */
  origin: string | undefined;
  /** The basename with no slash at its end: `""` or `"/shop"`. */
  base: string;
  /** Whether an absolute URL is on `origin`. */
  isOwn(href: string): boolean;
  /** A file's absolute URL, with its query and fragment. */
  absolute(value: unknown): string | undefined;
  /** A page's canonical URL. A path gets the basename unless it already starts with it. */
  canonical(value: unknown): string | undefined;
  /** The canonical URL of a router location, which never holds the basename. */
  route(location: string): string | undefined;
}

/** A last segment such as `sitemap.xml`, which takes no trailing slash. */
const FILE = /\.[a-z]\w{1,4}$/i;

/** Hosts that only a proxy or a developer sees: IP addresses and names with no public suffix. */
export const PRIVATE_HOST: RegExp = /^[^.]+$|\.(\d+|local|localhost|internal)$/;

export function trimSlash(path: string): string {
  let end = path.length;
  while (path[end - 1] === "/") end--;
  return path.slice(0, end);
}

/** Parses an http(s) URL. */
export function parseUrl(href: string | undefined, base?: string): URL | undefined {
  try {
    const url = new URL(href as string, base);
    if (/^https?:/.test(url.protocol)) {
      if (url.username || url.password) url.username = url.password = "";
      return url;
    }
  } catch {
    // Not an address.
  }
}

/** Most paths are like this, and a URL parser, which is slow, would change nothing in them. */
const PLAIN_PATH = /^(\/\w[\w.-]*)*\/?$/;

/** The last `origin` that was parsed, since it is nearly always the same one. */
let known: [unknown?, URL?] = [];

/** @param onNeedsOrigin Called for each path that is left out because there is no origin. */
export function createUrlPolicy(
  policy: UrlSettings,
  basename = "/",
  onNeedsOrigin?: () => void,
): UrlPolicy {
  if (known[0] !== policy.origin) known = [policy.origin, parseUrl(text(policy.origin))];
  const root = known[1];
  const origin = root?.origin;
  // With no basename from a router, a path on `origin` stands in for one.
  const home = root ? (basename === "/" ? root : new URL(basename, origin)).pathname : basename;
  const base = trimSlash(home);

  function withBase(value: unknown): string {
    const href = text(value) ?? "";
    const lacksBase =
      base && /^\/(?![/\\])/.test(href) && !href.replace(/[?#]|$/, "/").startsWith(`${base}/`);
    return lacksBase ? base + href : href;
  }

  function parse(href: string): Parts | undefined {
    if (!href) return;
    if (!origin && /^\/(?!\/)/.test(href)) onNeedsOrigin?.();
    return origin && PLAIN_PATH.test(href)
      ? { origin, pathname: href, search: "", href: origin + href }
      : parseUrl(href, origin ? `${origin + base}/` : /^\/\//.test(href) ? "https://_" : undefined);
  }

  function normalise(url: Parts | undefined): string | undefined {
    if (!url) return;
    let path = trimSlash(url.pathname);
    if (path.includes("%"))
      path = path.replace(/%([\da-f]{2})?/gi, (escape, hex) =>
        hex ? escape.toUpperCase() : "%25",
      );
    // A router with the basename `/shop/` does not answer `/shop`, so the home page keeps its form.
    if (!path || (policy.trailingSlash ? !FILE.test(path) : path === base && home !== base))
      path += "/";
    const query =
      url.search && keptQuery(new URLSearchParams(url.search), list(policy.keepParams ?? "page"));
    return url.origin + path + (query && `?${query}`);
  }

  return {
    origin,
    base,
    isOwn: (href) => href.slice(0, href.indexOf("/", 8)) === origin,
    absolute: (value) => parse(withBase(value))?.href,
    canonical: (value) => normalise(parse(withBase(value))),
    // Joined as text, so that a path such as `//other.example` stays a path.
    route: (location) =>
      origin && normalise(parse((PLAIN_PATH.test(location) ? "" : origin) + base + location)),
  };
}

type Parts = Pick<URL, "origin" | "pathname" | "search" | "href">;

function keptQuery(params: URLSearchParams, keep: unknown[]): string {
  const kept = new URLSearchParams(
    [...params].filter(
      ([name, value]) => value && keep.includes(name) && !(name === "page" && value === "1"),
    ),
  );
  kept.sort();
  return `${kept}`;
}
