/** What `defineSite` of @masthead/seo marks a site with. Its value is the list of the site's keys. */
const SITE = Symbol.for("masthead.site");

interface SpreadSite {
  shareImage?: { path?: string | null; version?: unknown };
  version?: unknown;
  siteName?: unknown;
}

/**
 * Options into which a site may be spread, without that site's fields for the head. Any other unknown
 * key stays, and is reported as a mistake.
 */
export function withoutSiteFields(options: unknown): unknown {
  const keys: unknown = Reflect.get(Object(options), SITE);
  if (!Array.isArray(keys)) return options;
  const { shareImage, version, siteName } = options as SpreadSite;
  const kept = Object.entries(options as object).filter(
    ([key]) => key === "origin" || key === "basename" || !keys.includes(key),
  );
  return {
    path: shareImage?.path ?? undefined,
    ...Object.fromEntries(kept),
    // The head reports a name that is not text.
    siteName: typeof siteName === "string" ? siteName : undefined,
    version: joinVersions(shareImage?.version, version),
  };
}

/**
 * Joins the site's version and the option, so that a change to either gives a new version. An
 * option of the wrong type is passed on, to be reported.
 */
function joinVersions(site: unknown, own: unknown): unknown {
  if (!isVersion(site)) return own;
  return isVersion(own) ? `${site} ${own}` : own || site;
}

function isVersion(value: unknown): value is string | number {
  return typeof value === "number" || (typeof value === "string" && value !== "");
}
