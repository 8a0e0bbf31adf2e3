import type { LocaleAlternates } from "../../model/config/seo-config.js";
import { reportFailure } from "../../model/log.js";
import { parseUrl } from "../../model/url.js";
import { fields, isObject, list } from "../../model/values.js";
import { isFunction } from "../options.js";
import { below, plainPath } from "./address.js";

const homes = new WeakMap<object, string[]>();

/** The path prefixes of a site's languages, such as `/fr`, longest first. Each is its language's home page. */
export function languagePrefixes(alternates: unknown, base: string): string[] {
  if (!isObject(alternates) || !isFunction(alternates.url)) return [];
  const paths = homes.get(alternates) ?? homePaths(fields(alternates) as Partial<LocaleAlternates>);
  homes.set(alternates, paths);
  return paths.map((path) => below(base, path) ?? path).filter(Boolean);
}

function homePaths({ locales, url }: Partial<LocaleAlternates>): string[] {
  try {
    return list(locales)
      .map((locale) => plainPath(parseUrl(url?.("/", locale) ?? "", "https://_")?.pathname ?? ""))
      .sort((first, second) => second.length - first.length);
  } catch (cause) {
    reportFailure("alternates.url", cause);
    return [];
  }
}
