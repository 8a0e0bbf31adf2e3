/** What `defineSite` of @masthead/seo marks a site with. Its value is the list of the site's keys. */
const SITE = Symbol.for("masthead.site");

/**
 * Options into which a site may be spread, without that site's fields for the head. Any other unknown
 * key stays, and is reported as a mistake.
 */
export function withoutSiteFields(options: unknown): unknown {
  const keys: unknown = Reflect.get(Object(options), SITE);
  if (!Array.isArray(keys)) return options;
  const { shareImage } = options as { shareImage?: { path?: string | null } };
  const kept = Object.entries(options as object).filter(
    ([key]) => key === "origin" || key === "basename" || !keys.includes(key),
  );
  return { path: shareImage?.path ?? undefined, ...Object.fromEntries(kept) };
}
