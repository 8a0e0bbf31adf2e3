/** Hosts that only a proxy or a developer sees: IP addresses and names with no public suffix. */
export const PRIVATE_HOST: RegExp = /^[^.]+$|\.(\d+|local|localhost|internal)$/;

export function trimSlash(path: string): string {
  let end = path.length;
  while (path[end - 1] === "/") end--;
  return path.slice(0, end);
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

/** A URL that runs or embeds content. Browsers ignore spaces and control characters in a scheme. */
export function isUnsafe(href: string): boolean {
  return /^(javascript|vbscript|data):/i.test(href.replace(/[\0- ]/g, ""));
}
