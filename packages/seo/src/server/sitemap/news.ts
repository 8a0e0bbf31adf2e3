import { fields, language, text } from "../../model/values.js";
import type { EntryContext } from "./entry-types.js";
import { element, escapeText, w3cDate } from "../xml.js";

/** The most news entries in one file. */
export const MAX_NEWS = 1000;

/** Two days, and one more for a date with no time. */
const MAX_AGE = 3 * 24 * 3600 * 1000;

export function writeNews(given: unknown, loc: string, context: EntryContext): string {
  const { defaults, report, newsRoom } = context;
  const news = fields(given);
  const publication = text(news.publication ?? defaults.siteName);
  const code = newsLanguage(news.language ?? defaults.locale);
  const publishedAt = w3cDate(news.publishedAt);
  const title = text(news.title);
  if (!publication || !code || !publishedAt || !title) {
    const all = Object.entries({ title, publishedAt, publication, language: code });
    report(`left out the news of ${loc}: it has no valid ${all.find(([, value]) => !value)?.[0]}`);
    return "";
  }
  if (newsRoom && newsRoom.left-- <= 0) {
    report(
      `left out the news of ${loc}: its file has 1,000 already. Give news a source of its own`,
    );
    return "";
  }
  if (Date.now() - Date.parse(publishedAt) > MAX_AGE)
    report(`the news of ${loc} is over two days old, and Google wants \`news\` left out by then`);
  return element(
    "news:news",
    element(
      "news:publication",
      element("news:name", escapeText(publication)) + element("news:language", code),
    ) +
      element("news:publication_date", publishedAt) +
      element("news:title", escapeText(title)),
  );
}

/** Google takes a language alone, apart from the two ways to write Chinese. */
function newsLanguage(value: unknown): string | undefined {
  const code = language(value);
  if (!code || !/^zh\b/.test(code)) return code?.split("-")[0];
  return /^zh-(Hant|TW|HK|MO)/.test(code) ? "zh-tw" : "zh-cn";
}
