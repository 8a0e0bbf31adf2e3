import { isDevelopment } from "../../model/environment.js";
import { displayPrices, MONEY, type Money } from "../../model/money.js";
import type { UrlPolicy } from "../../model/url-policy.js";
import type { Merged } from "../merge/merged.js";
import type { JsonObject, ShareImageFields } from "../read/layer.js";
import { mapStrings } from "./map-strings.js";
import type { PageSummary } from "./page.js";

/** A generated share image: its URL, and the JSON that the image route reads from the page. */
export interface Card {
  url: string;
  json?: string;
  size?: ShareImageFields["size"];
}

/** Discord shows no preview at all for a longer URL. */
const MAX_URL_LENGTH = 2048;

/**
 * @param self The page that the image route will request.
 * @param image The page's first image.
 */
export function resolveCard(
  { shareImage = {}, origin: fixedOrigin }: Merged,
  { title, description, siteName, locale, noIndex }: PageSummary,
  urls: UrlPolicy,
  self?: string,
  image?: string,
): Card | undefined {
  const { template = "page", props, path = "/og-image", files, size, version } = shareImage;
  const route = urls.absolute(path);
  if (!route) return;
  // No file is written in development, where the image route answers if the app has one.
  const fileUrl = (name: string): string | undefined =>
    files && !isDevelopment() ? urls.absolute(`/og-images/${name}.jpg`) : undefined;
  // A separate service cannot tell by its own host which of the site's domains is meant.
  const site =
    fixedOrigin || urls.isOwn(route) ? "" : `&site=${encodeURIComponent(`${urls.origin}`)}`;

  if (!noIndex && title && self && urls.isOwn(self)) {
    const json = JSON.stringify({
      template,
      props: mapStrings(
        { title, description, siteName, image, ...withLocalPrices(props, locale) },
        (value, key) =>
          /^images?$/.test(key) && !/^(data|https?):/.test(value) ? urls.absolute(value) : value,
      ),
      version,
      locale,
      size,
    });
    const v = hash(json);
    const page = encodeURIComponent(self.slice(urls.origin?.length));
    const url = fileUrl(v) ?? `${route}?path=${page}&v=${v}${site}`;
    if (url.length < MAX_URL_LENGTH) return { url, json, size };
  }
  const v = version ? hash(version) : "";
  return {
    url: fileUrl(`default${v}`) ?? route + `${v && `&v=${v}`}${site}`.replace("&", "?"),
  };
}

/** A resource's prices are written for the page's language, unless the app has put its own in their place. */
function withLocalPrices(given: JsonObject = {}, locale?: string): JsonObject {
  const money = given[MONEY] as Money | undefined;
  const props: JsonObject = { ...given, [MONEY]: undefined };
  const isDefault = locale && money && props.price === displayPrices(money).price;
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
