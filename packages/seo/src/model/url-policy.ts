import { list, text } from "./values.js";

/** The settings that decide how a site's addresses are written. */
export interface AddressPolicy {
  origin?: unknown;
  trailingSlash?: unknown;
  keepParams?: unknown;
}

/** The one address policy. Tags, headers, redirects and sitemaps all go through it. */
export interface Site {
  /** Missing when the setting is absent or is no http(s) address. */
  origin: string | undefined;
  /** The basename with no slash at its end: `""` or `"/shop"`. */
  base: string;
  /** Whether an absolute address is on `origin`. */
  isOwn(address: string): boolean;
  /** A file's absolute address, with its query and fragment. */
  absolute(value: unknown): string | undefined;
  /** A page's canonical address. A path gets the basename unless it already starts with it. */
  canonical(value: unknown): string | undefined;
  /** The canonical address of a router location, which never holds the basename. */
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

/** Parses an http(s) address. */
export function parseAddress(address: string | undefined, base?: string): URL | undefined {
  try {
    const url = new URL(address as string, base);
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
export function createSite(
  policy: AddressPolicy,
  basename = "/",
  onNeedsOrigin?: () => void,
): Site {
  if (known[0] !== policy.origin) known = [policy.origin, parseAddress(text(policy.origin))];
  const root = known[1];
  const origin = root?.origin;
  // With no basename from a router, a path on `origin` stands in for one.
  const home = root ? (basename === "/" ? root : new URL(basename, origin)).pathname : basename;
  const base = trimSlash(home);

  function withBase(value: unknown): string {
    const address = text(value) ?? "";
    const lacksBase =
      base &&
      /^\/(?![/\\])/.test(address) &&
      !address.replace(/[?#]|$/, "/").startsWith(`${base}/`);
    return lacksBase ? base + address : address;
  }

  function parse(address: string): Parts | undefined {
    if (!address) return;
    if (!origin && /^\/(?!\/)/.test(address)) onNeedsOrigin?.();
    return origin && PLAIN_PATH.test(address)
      ? { origin, pathname: address, search: "", href: origin + address }
      : parseAddress(
          address,
          origin ? `${origin + base}/` : /^\/\//.test(address) ? "https://_" : undefined,
        );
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
    isOwn: (address) => address.slice(0, address.indexOf("/", 8)) === origin,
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
