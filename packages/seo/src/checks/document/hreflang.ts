const names = {
  language: new Intl.DisplayNames("en", { type: "language", fallback: "none" }),
  script: new Intl.DisplayNames("en", { type: "script", fallback: "none" }),
  region: new Intl.DisplayNames("en", { type: "region", fallback: "none" }),
};

/** What Google accepts: ISO 639-1, then optionally ISO 15924 and ISO 3166-1 alpha-2. */
export function isHreflang(code: string): boolean {
  const [, language, script, region] =
    /^([A-Z]{2})(?:-([A-Z]{4}))?(?:-([A-Z]{2}))?$/.exec(code.toUpperCase()) ?? [];
  if (!language) return code.toLowerCase() === "x-default";
  return !!(
    names.language.of(language) &&
    (!script || names.script.of(script.replace(/\B.+/, (rest) => rest.toLowerCase()))) &&
    (!region || (names.region.of(region) && !/UK|EU|UN|ZZ/.test(region)))
  );
}

/**
 * Whether a code is a valid language tag that Google does not support, such as `fil` or `es-419`.
 */
export function isUnsupported(code: string): boolean {
  if (/^[a-z]{2}-\d{3}$/i.test(code)) return true;
  // A code such as `eng` is only a wrong spelling of `en`. `Intl.Locale` shortens those to two
  // letters.
  return /^[a-z]{3}(-[a-z]{2})?$/i.test(code) && new Intl.Locale(code).language.length === 3;
}
