import { LRUCache } from "lru-cache";
import { parseCard } from "../card/parse-card.js";

/**
 * The language in which this server rendered a page, by the name of that render's image URL. It is all
 * that a visitor's request can add to the route's own read of the page.
 */
export interface PageLanguages {
  /** @param json The page's `masthead:card` tag. */
  learn(url: string, json: string): void;
  /** The language that another server, or an earlier process, read the page in. */
  restore(url: string, language: string | undefined): void;
  get(url: string): string | undefined;
}

const MAX_CHARACTERS = 1_000_000;

export function createPageLanguages(): PageLanguages {
  const languages = new LRUCache<string, string>({
    maxSize: MAX_CHARACTERS,
    sizeCalculation: (language, url) => language.length + url.length,
  });
  return {
    learn(url, json) {
      if (!languages.has(url)) languages.set(url, knownLanguage(parseCard(json)?.locale) ?? "");
    },
    restore(url, language) {
      if (language) languages.set(url, language);
    },
    get: (url) => languages.get(url) || undefined,
  };
}

let names: Intl.DisplayNames | undefined;

/**
 * A locale's language, script and region, if they are real ones. Its other subtags are dropped,
 * because a visitor could spell any words with them.
 */
export function knownLanguage(locale: string | undefined): string | undefined {
  if (!locale) return;
  const { language, script, region } = new Intl.Locale(locale);
  if (!language) return;
  const code = [language, script, region].filter(Boolean).join("-");
  names ??= new Intl.DisplayNames("en", { type: "language", fallback: "none" });
  return names.of(code) ? code : undefined;
}
