import type { UrlPolicy } from "../../../model/url-policy.js";
import { LOCALE_ROOT, withQuery } from "../../../model/url.js";
import { isUrlProperty, TEMPLATE_PROPERTIES } from "../../standards/schema-org.js";

/**
 * A URL that needs no resolving: absolute and well formed, or with another scheme such as `urn:`,
 * `mailto:` or a blank node's `_:`.
 */
const FINISHED = /^https?:\/\/\S+$|^(?!http)\w+:/;

/**
 * A property's text, made absolute if it is a URL. With no origin it stays as it is.
 * @param base What `#a` and `?a` are relative to.
 */
export function absoluteProperty(
  value: string,
  key: string,
  urls: UrlPolicy,
  base: string,
  locale?: string,
): string {
  if (TEMPLATE_PROPERTIES.includes(key) && value[0] === "/")
    return urls.absolute(value)?.replace(/%7B(.*?)%7D/g, "{$1}") ?? value;
  if (!isUrlProperty(key) || FINISHED.test(value)) return value;
  if (value[0] === "#") return base + value;
  if (value[0] === "?") return base.includes("?") ? withQuery(base, value) : base + value;
  if (value.startsWith(`${LOCALE_ROOT}/`)) {
    const path = value.slice(LOCALE_ROOT.length);
    return urls.route(localePrefix(base, urls, locale) + path) ?? path;
  }
  if (value.startsWith("/#")) return (urls.route("/") ?? "/") + value.slice(1);
  const isPage = (key === "url" || key === "item") && !/[?#.]/.test(value);
  return (isPage ? urls.canonical(value) : urls.absolute(value, base)) ?? value;
}

/**
 * The locale prefix of the page's path: whatever precedes Shopify's `/collections`, or else a first
 * segment that is clearly a language code.
 */
function localePrefix(page: string, urls: UrlPolicy, locale = ""): string {
  const path = page.slice(`${urls.origin}${urls.base}`.length);
  const language = locale.split("-")[0] || "--";
  const prefix = `^.*?(?=/collections([/?]|$))|^/([a-z]{2}-[a-z]{2}|${language})(?=[/?]|$)`;
  return (urls.isOwn(page) && new RegExp(prefix, "i").exec(path)?.[0]) || "";
}
