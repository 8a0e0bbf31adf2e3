import type { UrlPolicy } from "../../model/url-policy.js";
import { plainJson } from "../read/plain-json.js";
import { fields, text, type Fields } from "../../model/values.js";
import type { Page } from "./page.js";

/** A generated share image: its URL, and the JSON that the image route reads from the page. */
export interface Card {
  url: string;
  json?: string;
}

/** Discord shows no preview at all for a longer URL. */
const MAX_URL_LENGTH = 2048;

/**
 * @param href The page that the image route will request.
 * @param image The page's first image.
 */
export function resolveCard(
  setting: unknown,
  page: Page,
  site: UrlPolicy,
  href?: string,
  image?: string,
): Card | undefined {
  const { template, props, path, version } = fields(setting);
  const route = site.absolute(text(path) ?? "/og-image");
  if (!route) return;

  if (!page.noIndex && page.title && href && site.isOwn(href)) {
    const { title, description, siteName } = page;
    const all: Fields = { title, description, siteName, image };
    for (const key in fields(props))
      if (fields(props)[key] !== undefined) all[key] = fields(props)[key];
    const json = JSON.stringify(
      plainJson(
        {
          template: text(template) ?? "page",
          props: all,
          version: text(version),
        },
        (value, key) =>
          /^images?$/.test(key) && !/^(data|https?):/.test(value) ? site.absolute(value) : value,
      ),
    );
    const url = `${route}?path=${encodeURIComponent(href.slice(site.origin?.length))}&v=${hash(json)}`;
    if (url.length < MAX_URL_LENGTH) return { url, json };
  }
  return { url: text(version) ? `${route}?v=${hash(`${version}`)}` : route };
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
