import { normalizePath } from "../../model/url-policy.js";
import { parseUrl } from "../../model/url.js";

/** Where a request is, or where a redirect leads. */
export interface Address {
  /** Missing on the site itself. */
  origin?: string;
  /** Encoded. On the site, it has no basename. */
  path: string;
  /** The `name=value` pairs, spelled as they came. */
  query: string[];
  hash: string;
}

/** A path or an http(s) URL. A path stays a path, however many slashes it starts with. */
export function parseAddress(href: string): Address | undefined {
  const isPath = href.startsWith("/");
  if (!isPath && !/^https?:\/\//i.test(href)) return;
  const url = parseUrl(isPath ? `https://_${href}` : href);
  return (
    url && {
      origin: isPath ? undefined : url.origin,
      path: url.pathname,
      query: url.search ? url.search.slice(1).split("&") : [],
      hash: url.hash,
    }
  );
}

/** The one spelling by which paths are compared. The home page's is `""`. */
export function plainPath(path: string): string {
  return normalizePath(path.replace(/\/{2,}/g, "/"));
}

/** The path and what follows it. It never starts with `//`, which a browser reads as a host. */
export function writePath({ path, query, hash }: Address): string {
  return (path.replace(/^\/+/, "/") || "/") + (query.length ? `?${query.join("&")}` : "") + hash;
}

export function nameOf(pair: string): string {
  return [...new URLSearchParams(pair).keys()][0] ?? "";
}

/** The target with the request's query after its own. A parameter that both have is the target's. */
export function withQueryOf(target: Address, query: string[]): Address {
  const own = target.query.map(nameOf);
  return {
    ...target,
    query: [...target.query, ...query.filter((pair) => !own.includes(nameOf(pair)))],
  };
}

/** What follows `prefix` in a path, if the path is the prefix or below it. */
export function below(prefix: string, path: string): string | undefined {
  return `${path}/`.startsWith(`${prefix}/`) ? path.slice(prefix.length) : undefined;
}
