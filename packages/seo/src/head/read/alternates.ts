import { report } from "../../model/problems/report.js";
import { fields } from "../../model/values.js";
import type { Alternate, Alternates } from "./layer.js";
import { callback, entry, flag, language, many, shape, url, type Parser } from "./parsers.js";

const hreflang: Parser<string> = (value, field) =>
  value === "x-default" ? value : language(value, field);

const alternate = entry<Alternate>("url", { language: hreflang, url, default: flag });

const listed = many((value, field) => {
  const link = alternate(value, field);
  if (link?.url && !link.default && !fields(value).language)
    report("missing", `${field}.language`, link);
  return link;
});

const declared = shape<{
  locales?: Array<{ language: string; given: string }>;
  url?: (pathname: string, locale: string) => string | undefined;
  default?: string;
}>({
  // The app's function gets each locale in the app's own spelling.
  locales: many((given, field) => {
    const language = hreflang(given, field);
    return language ? { language, given: given as string } : undefined;
  }),
  url: callback(url),
  default: hreflang,
});

export const alternates: Parser<Alternates> = (value, field) => {
  if (!fields(value).locales) return listed(value, field);
  const { locales = [], url, default: fallback } = declared(value, field) ?? {};
  if (!url) return report("missing", `${field}.url`, value);
  if (fallback && !locales.some(({ language }) => language === fallback))
    report("notListed", `${field}.default`);
  return (pathname) =>
    locales.map(({ language, given }) => ({
      language,
      url: url(pathname, given),
      default: language === (fallback ?? locales[0]?.language),
    }));
};
