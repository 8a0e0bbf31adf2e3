/** Hosts that only a proxy or a developer sees: IP addresses and names with no public suffix. */
export const PRIVATE_HOST: RegExp = /^[^.]+$|\.(\d+|local|localhost|internal)$/;

/**
 * A placeholder for the page's language prefix, at the start of a path in a resource's JSON-LD. The
 * head replaces it, since only the head knows the prefix.
 */
export const LOCALE_ROOT = "~";

export function trimSlash(path: string): string {
  let end = path.length;
  while (path[end - 1] === "/") end--;
  return path.slice(0, end);
}

/** React Router's names for a page's data request: `/hat.data`, `/hats/_.data`, `/_root.data`. */
const DATA_SUFFIX = /(?:(\/)_(?:root)?)?\.data(?=[?#]|$)/;

/** For the path or URL of a data request, the page's. */
export function withoutDataSuffix(href: string): string {
  return href.replace(DATA_SUFFIX, "$1");
}

/** Parses an http(s) URL, and takes any credentials out of it. */
export function parseUrl(href: string | undefined, base?: string): URL | undefined {
  try {
    const url = new URL(href as string, base);
    if (/^https?:/.test(url.protocol)) {
      if (url.username || url.password) url.username = url.password = "";
      return url;
    }
  } catch {
    // Not a URL.
  }
}

/** A URL with no fragment, and these parameters in place of any with their names. */
export function withQuery(href: string, query?: string | string[][]): string {
  const [path = "", own] = href.split(/\?(.*)/);
  const params = new URLSearchParams(own);
  const added = new URLSearchParams(query);
  for (const [name] of added) params.delete(name);
  for (const pair of added) params.append(...pair);
  return `${added}` ? `${path}?${params}` : href;
}

/** `www.shop.example/a`, `shop.com` and `@shop` are valid relative URLs, and never meant as such. */
const NOT_A_PATH =
  /^(@|www\.|([\w-]+\.)+([a-z]{2,}\/|(com|org|net|edu|gov|app|dev|shop|store|blog|(?!js|md|gz)[a-z]{2})$))/i;

/** Whether text is a host with no scheme, or an account's name. */
export function lacksScheme(href: string): boolean {
  return NOT_A_PATH.test(href);
}

/** A URL that runs or embeds content. Browsers ignore spaces and control characters in a scheme. */
export function isUnsafe(href: string): boolean {
  return /^(javascript|vbscript|data):/i.test(href.replace(/[\0- ]/g, ""));
}
