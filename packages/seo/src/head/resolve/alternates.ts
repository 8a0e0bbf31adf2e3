import type { UrlPolicy } from "../../model/url-policy.js";
import { reportFailure } from "../../model/log.js";
import { fields, language, list, type Fields } from "../../model/values.js";
import type { Page } from "./page.js";

/** The hreflang set, with the page itself and `x-default`. */
export function resolveAlternates(
  config: Fields,
  site: UrlPolicy,
  canonical?: string,
): Page["alternates"] {
  const declared = fields(config.alternates);
  const self = language(config.locale);
  const links = new Map<string, string>();
  let fallback: string | undefined;

  for (const item of declared.locales
    ? expandLocales(declared, site, canonical)
    : list(config.alternates)) {
    const entry = fields(item);
    const code = language(entry.language);
    const url = site.canonical(entry.url);
    if (url && code) links.set(code, url);
    if (entry.default || entry.language === "x-default") fallback = url;
  }
  if (
    links.size &&
    self &&
    canonical &&
    !links.has(self) &&
    ![...links.values()].includes(canonical)
  ) {
    links.set(self, canonical);
  }
  if (fallback) links.set("x-default", fallback);
  return [...links].map(([language, url]) => ({ language, url }));
}

function expandLocales(declared: Fields, site: UrlPolicy, canonical?: string): Fields[] {
  // A page whose canonical is on another site has no languages here.
  if (!canonical || !site.isOwn(canonical)) return [];
  const { pathname, search } = new URL(canonical);
  const locales = list(declared.locales);
  try {
    return locales.map((locale) => {
      const url = (declared.url as (...args: unknown[]) => unknown)(
        pathname.slice(site.base.length) || "/",
        locale,
      );
      return {
        language: locale,
        url: url && `${url}${search}`.replace(/(\?.*)\?/, "$1&"),
        default: language(locale) === language(declared.default ?? locales[0]),
      };
    });
  } catch (cause) {
    reportFailure("alternates.url", cause);
    return [];
  }
}
