import type { UrlPolicy } from "../../model/url-policy.js";
import type { ShareImageFields } from "../read/layer.js";
import { mapStrings } from "./map-strings.js";
import type { PageSummary } from "./page.js";

/** A generated share image: its URL, and the JSON that the image route reads from the page. */
export interface Card {
  url: string;
  json?: string;
}

/** Discord shows no preview at all for a longer URL. */
const MAX_URL_LENGTH = 2048;

/**
 * @param self The page that the image route will request.
 * @param image The page's first image.
 */
export function resolveCard(
  { template = "page", props, path = "/og-image", version }: ShareImageFields,
  { title, description, siteName, noIndex }: PageSummary,
  urls: UrlPolicy,
  self?: string,
  image?: string,
): Card | undefined {
  const route = urls.absolute(path);
  if (!route) return;

  if (!noIndex && title && self && urls.isOwn(self)) {
    const json = JSON.stringify({
      template,
      props: mapStrings({ title, description, siteName, image, ...props }, (value, key) =>
        /^images?$/.test(key) && !/^(data|https?):/.test(value) ? urls.absolute(value) : value,
      ),
      version,
    });
    const url = `${route}?path=${encodeURIComponent(self.slice(urls.origin?.length))}&v=${hash(json)}`;
    if (url.length < MAX_URL_LENGTH) return { url, json };
  }
  return { url: version ? `${route}?v=${hash(version)}` : route };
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
