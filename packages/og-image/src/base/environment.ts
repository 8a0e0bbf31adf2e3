/** An environment variable, read when it is asked for. Some Workers have none. */
export function variable(name: string): string | undefined {
  try {
    return process.env[name] || undefined;
  } catch {
    return undefined;
  }
}

/**
 * True only if `NODE_ENV` is "development". Development trusts the Host header, so an unset
 * variable must not count.
 */
export function isDevelopment(): boolean {
  try {
    // Bundlers replace this very expression, also where there is no `process`.
    return process.env.NODE_ENV === "development";
  } catch {
    return false;
  }
}

/**
 * Whether a request comes from React Router's prerendering. @masthead/seo has the same rules, and a
 * test checks that they agree.
 */
export function isPrerendering({ url, headers }: Request): boolean {
  if (variable("IS_RR_BUILD_REQUEST") === "yes") return true;
  // Where the variable is not set: version 8 says so in a header, and early 7 sends no header at all.
  return (
    headers.get("X-React-Router-Prerender") === "yes" ||
    (url.startsWith("http://localhost/") && !headers.has("Host"))
  );
}
