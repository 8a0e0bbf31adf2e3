const RTL_BLOCKS = "\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc";
const RTL_LETTER = new RegExp(`(?=\\p{L})[${RTL_BLOCKS}]`, "gu");
const RTL_SCRIPT = /^(Arab|Hebr|Thaa|Syrc|Nkoo|Adlm|Rohg)$/;

export type Direction = "ltr" | "rtl";

/** The script that a language is written in, such as `Arab` for `fa` and `Hant` for `zh-TW`. */
export function scriptOf(locale: string | undefined): string | undefined {
  return locale && new Intl.Locale(locale).maximize().script;
}

export function isRightToLeftLanguage(locale: string | undefined): boolean {
  return RTL_SCRIPT.test(scriptOf(locale) ?? "");
}

export function hasRightToLeft(text: string): boolean {
  return text.search(RTL_LETTER) >= 0;
}

/** With no language to go by: right to left if the first letter is, or most letters are. */
export function directionOfText(text: string): Direction {
  const rightToLeft = text.match(RTL_LETTER)?.length;
  if (!rightToLeft) return "ltr";
  const letters = text.match(/\p{L}/gu) ?? [];
  return hasRightToLeft(letters[0] ?? "") || 2 * rightToLeft > letters.length ? "rtl" : "ltr";
}

/** A card runs as its page's language does. */
export function directionOfCard(title: string, locale: string | undefined): Direction {
  if (!locale) return directionOfText(title);
  return isRightToLeftLanguage(locale) ? "rtl" : "ltr";
}
