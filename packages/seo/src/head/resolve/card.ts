import { isDevelopment } from "../../model/environment.js";
import { displayPrices, MONEY, type Money } from "../../model/money.js";
import { parseOrigin, type UrlPolicy } from "../../model/url-policy.js";
import { valueOf, type Merged } from "../merge/merged.js";
import type { JsonObject, ShareImageFields } from "../read/layer.js";
import { mapStrings } from "./map-strings.js";
import type { PageSummary } from "./page.js";
import { withoutBrand } from "./title.js";

/** A generated share image: its URL, and the JSON that the image route reads from the page. */
export interface Card {
  url: string;
  json?: string;
  size?: ShareImageFields["size"];
}

/** A placeholder title, passed to the title template to find its prefix and suffix. */
const SLOT = "%s";

/** Discord shows no preview at all for a longer URL. */
const MAX_URL_LENGTH = 2048;

/**
 * The page's own card if it can have one, and else the site's default card.
 * @param self The page that the image route will request.
 * @param image The page's first image.
 */
export function resolveCard(
  merged: Merged,
  summary: PageSummary,
  urls: UrlPolicy,
  self?: string,
  image?: string,
): Card | undefined {
  const { path = "/og-image", files, size, version } = merged.shareImage ?? {};
  const route = urls.absolute(path);
  if (!route) return;
  // A separate service cannot tell by its own host which of the site's domains is meant.
  const site = merged.origin || urls.isOwn(route) ? undefined : urls.origin;

  const hasTitle = summary.title || merged.routeTags;
  if (!summary.noIndex && hasTitle && self && urls.isOwn(self)) {
    const content = cardContent(merged, summary, urls, image);
    const json = JSON.stringify(content);
    const page = cardPath(self.slice(urls.origin?.length));
    // With `fromPage`, many pages may have identical JSON, so the path goes into the hash too.
    const v = hash(content.fromPage ? json + page : json);
    const url = fileUrl(v, files, urls) ?? routeUrl(route, { path: page, v, site });
    if (url.length < MAX_URL_LENGTH) return { url, json, size };
  }
  const v = version ? hash(version) : "";
  return { url: fileUrl(`default${v}`, files, urls) ?? routeUrl(route, { v, site }) };
}

/**
 * A page number from 2 to 9999. @masthead/og-image has the same rule, and a test checks that they
 * agree.
 */
const PAGE_NUMBER = /^(?!1$)[1-9]\d{0,3}$/;

/**
 * The path for the card's URL. Anyone can set `?page=`, and titles often repeat it, so anything but
 * a single page number is removed, which gives the first page's card.
 */
function cardPath(path: string): string {
  if (!path.includes("?")) return path;
  const [pathname = "", query = ""] = path.split(/\?(.*)/);
  const values = new URLSearchParams(query).getAll("page");
  if (values.length === 0 || (values.length === 1 && PAGE_NUMBER.test(values[0] ?? "")))
    return path;
  const others = query.split("&").filter((pair) => !new URLSearchParams(pair).has("page"));
  return others.length > 0 ? `${pathname}?${others.join("&")}` : pathname;
}

/** No file is written in development, where the image route answers if the app has one. */
function fileUrl(name: string, files: boolean | undefined, urls: UrlPolicy): string | undefined {
  return files && !isDevelopment() ? urls.absolute(`/og-images/${name}.jpg`) : undefined;
}

function routeUrl(route: string, params: Record<string, string | undefined>): string {
  const pairs: string[] = [];
  for (const name in params) {
    const value = params[name];
    if (value) pairs.push(`${name}=${encodeURIComponent(value)}`);
  }
  return pairs.length > 0 ? `${route}?${pairs.join("&")}` : route;
}

/** The content of the `masthead:card` tag. */
interface CardContent extends Pick<ShareImageFields, "template" | "props" | "version" | "size"> {
  locale?: string;
  /** The props that the image route is to take from the page's `<title>` and description. */
  fromPage?: string[];
}

function cardContent(
  merged: Merged,
  summary: PageSummary,
  urls: UrlPolicy,
  image?: string,
): CardContent {
  const { shareImage = {}, routeTags } = merged;
  const { description, siteName, locale } = summary;
  const title = ownTitle(merged) ?? summary.title;
  const { template = "page", version, size } = shareImage;
  const given = withLocalPrices(shareImage.props, locale);
  const props = mapStrings<JsonObject>(
    { title, description, siteName, image, ...given },
    (value, key) =>
      /^images?$/.test(key) && !/^(data|https?):/.test(value) ? urls.absolute(value) : value,
  );
  const content = { template, props, version, locale, size };
  if (!routeTags) return content;

  const fromPage = ["title", "description"].filter((name) => !props[name] && !(name in given));
  // A fallback, in case the served page has no `<title>` either.
  props.title ??= siteName ?? parseOrigin(urls.origin)?.host;
  return fromPage.length > 0 ? { ...content, fromPage } : content;
}

/**
 * The page's own part of a raw `<title>`. The card shows the site's name anyway, so both that and
 * the title template's text are removed.
 */
function ownTitle(merged: Merged): string | undefined {
  const raw = valueOf(merged, "<title>");
  if (!raw) return;
  const [prefix = "", suffix = ""] = merged.titleTemplate?.(SLOT)?.split(SLOT) ?? [];
  const fits = raw.startsWith(prefix) && raw.endsWith(suffix);
  const own = fits && raw.slice(prefix.length, raw.length - suffix.length);
  return withoutBrand(own || raw, merged.siteName);
}

/**
 * Formats the prices from `getProductSeo` for the page's locale, unless the app has replaced the
 * `price` prop.
 */
function withLocalPrices(given: JsonObject = {}, locale?: string): JsonObject {
  const money = given[MONEY] as Money | undefined;
  const props: JsonObject = { ...given, [MONEY]: undefined };
  const isDefault = locale && money && props.price === money.shown;
  return isDefault ? { ...props, ...displayPrices(money, locale) } : props;
}

/** Two 32-bit multiplicative hashes. Synchronous, and the same in every runtime. */
function hash(input: string): string {
  let a = 1;
  let b = 2;
  for (let index = 0; index < input.length; index++) {
    const unit = input.charCodeAt(index);
    a = Math.imul(a ^ unit, 16777619);
    b = Math.imul(b ^ (b >>> 15) ^ unit, 1540483477);
  }
  return (a >>> 0).toString(36) + (b >>> 0).toString(36);
}
