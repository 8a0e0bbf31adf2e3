/** An environment variable, read when it is asked for. Browsers and some Workers have none. */
export function variable(name: string): string | undefined {
  try {
    return process.env[name] || undefined;
  } catch {
    return undefined;
  }
}

/**
 * True only if `NODE_ENV` says so. Development trusts the Host header, and a server with no
 * `NODE_ENV` must not.
 */
export function isDevelopment(): boolean {
  try {
    return process.env.NODE_ENV === "development";
  } catch {
    return false;
  }
}

/** True also where there is no `process`, as on some Workers. */
export function isProduction(): boolean {
  try {
    return process.env.NODE_ENV === "production";
  } catch {
    return true;
  }
}

/**
 * A sentence that names the host's own variable for the site's address, or `""`. The variable is never
 * used unasked, since it may hold the host's name for the site and not the public one.
 */
export function hostOriginAdvice(): string {
  const names = ["VERCEL_PROJECT_PRODUCTION_URL", "RENDER_EXTERNAL_URL"];
  // Netlify's variable is named `URL`, which may mean something else on another host.
  if (variable("NETLIFY") || variable("SITE_ID") || "Netlify" in globalThis) names.push("URL");
  for (const name of names) {
    const address = variable(name)?.replace(/^(?!https?:)/, "https://");
    if (address) return ` If the host's ${name} is the public address, set ORIGIN=${address}`;
  }
  return "";
}
