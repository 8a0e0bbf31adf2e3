import { report } from "../../model/problems/report.js";
import { trimSlash } from "../../model/url.js";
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
  // The app's function may return `""` for the home page, since that is `/fr` without its locale
  // prefix.
  url: callback((value, field) => (value === "" ? value : url(value, field))),
  default: hreflang,
});

export const alternates: Parser<Alternates> = (value, field) => {
  if (!fields(value).locales) return listed(value, field);
  const { locales = [], url, default: fallback } = declared(value, field) ?? {};
  if (!url) return report("missing", `${field}.url`, value);
  if (fallback && !locales.some(({ language }) => language === fallback))
    report("notListed", `${field}.default`);
  const isHome = (pathname: string): boolean =>
    pathname === "/" ||
    locales.some(({ given }) => trimSlash(url("/", given) ?? "") === trimSlash(pathname));

  return (pathname) =>
    locales.map(({ language, given }) => {
      const href = url(pathname, given);
      return {
        language,
        // On any page but a home page, `""` says that there is no such version.
        url: href === "" && isHome(pathname) ? "/" : href || undefined,
        default: language === (fallback ?? locales[0]?.language),
      };
    });
};
