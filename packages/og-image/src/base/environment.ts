/** An environment variable, read when it is asked for. Some Workers have none. */
export function variable(name: string): string | undefined {
  try {
    return process.env[name] || undefined;
  } catch {
    return undefined;
  }
}

/** Only when it is said: a server with no `NODE_ENV` must not trust the Host header. */
export function isDevelopment(): boolean {
  try {
    // Bundlers replace this very expression, also where there is no `process`.
    return process.env.NODE_ENV === "development";
  } catch {
    return false;
  }
}

/** Whether React Router's build is asking, in order to save the answer as a file. */
export function isPrerendering({ headers }: Request): boolean {
  return (variable("IS_RR_BUILD_REQUEST") ?? headers.get("X-React-Router-Prerender")) === "yes";
}
