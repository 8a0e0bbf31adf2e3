import type { UrlPolicy } from "../../model/url-policy.js";
import type { Descriptor } from "../../model/config/seo-config.js";
import { isUnsafe } from "../read/plain-json.js";
import type { MediaKind, MediaTag } from "../resolve/media.js";
import type { Page } from "../resolve/page.js";
import {
  fields,
  isObject,
  isoDate,
  list,
  snakeCase,
  text,
  type Fields,
} from "../../model/values.js";

/** Fields that hold a URL. The second kind may hold a person's name instead. */
const ADDRESS = /:(image|player|stream|success_url)$/;
const REFERENCE = /:(author|actor|director|writer|musician|creator|album|song|series)$/;

/** Adds Open Graph tags, with `property`, then X tags, with `name`. */
export function addSocialTags(
  tags: Descriptor[],
  config: Fields,
  page: Page,
  site: UrlPolicy,
  media: Record<MediaKind, MediaTag[]>,
): void {
  function add(name: string, content: string | undefined): unknown {
    return (
      content &&
      tags.push(name.startsWith("twitter:") ? { name, content } : { property: name, content })
    );
  }

  /** A field from the config. A list repeats its tag. An object's `url` is the root tag, and the rest follow it. */
  function addField(name: string, given: unknown, depth = 0): unknown {
    let added: unknown;
    for (const value of list(given)) {
      if (isObject(value)) {
        const isRoot = "url" in value && name !== "twitter:app";
        if (depth < 2 && (!isRoot || addField(name, value.url, 2)))
          addFields(name, isRoot ? { ...value, url: null } : value, depth + 1);
      } else {
        const content = /_(time|date|at)$/.test(name) ? isoDate(value) : text(value);
        const isUrl =
          ADDRESS.test(name) || (REFERENCE.test(name) && /^(\/|\w+:\S)/.test(content ?? ""));
        if (!(name.includes(":url:") && isUnsafe(content)))
          added = add(name, isUrl ? site.absolute(content) : content);
      }
    }
    return added;
  }

  function addFields(prefix: string, values: Fields, depth?: number): void {
    for (const key in values)
      if (values[key] != null) addField(`${prefix}:${snakeCase(key)}`, values[key], depth);
  }

  const {
    type: givenType,
    title: ogTitle,
    description: ogDescription,
    determiner,
    price,
    currency,
    ...vertical
  } = fields(config.openGraph);
  const twitter = fields(config.twitter);
  const type = text(givenType) ?? "website";
  const title = text(ogTitle) ?? page.title;
  const description = text(ogDescription) ?? page.description;
  const locale = ogLocale(page.locale);
  if (!(
    title ||
    description ||
    page.canonical ||
    config.openGraph ||
    config.twitter ||
    config.media ||
    config.handle ||
    config.facebookAppId
  ))
    return;

  add("og:type", type);
  add("og:title", title);
  add("og:description", description);
  add("og:determiner", text(determiner));
  add("og:url", page.canonical);
  add("og:site_name", page.siteName);
  add("og:locale", locale);
  for (const other of new Set(page.alternates.map(({ language }) => ogLocale(language)))) {
    if (other !== "x_default" && !`${locale}_`.startsWith(`${other}_`))
      add("og:locale:alternate", other);
  }
  for (const kind in media) {
    for (const item of media[kind as MediaKind]) {
      for (const key in item)
        add(key === "url" ? `og:${kind}` : `og:${kind}:${key}`, text(item[key]));
    }
  }
  if (type === "product") {
    add("product:price:amount", text(price));
    add("product:price:currency", text(currency));
  } else if (type === "payment.link") addFields("payment", { description, currency });
  addFields(type.split(".")[0] as string, vertical);

  add("fb:app_id", text(config.facebookAppId));

  const [image] = media.image;
  const video = twitter.card === "player" && media.video[0];
  const player =
    twitter.player ?? (video ? { url: video.url, width: video.width, height: video.height } : null);
  add(
    "twitter:card",
    text(twitter.card) ??
      (player
        ? "player"
        : twitter.app
          ? "app"
          : image || twitter.image
            ? "summary_large_image"
            : "summary"),
  );
  add("twitter:site", text(twitter.site ?? config.handle));
  add("twitter:creator", text(twitter.creator ?? config.handle));
  add("twitter:title", text(twitter.title) ?? title);
  add("twitter:description", text(twitter.description) ?? description);
  if (!twitter.image) {
    add("twitter:image", image?.url);
    add("twitter:image:alt", text(image?.alt));
  }
  addFields("twitter", { image: twitter.image, player, app: twitter.app });
}

/** `zh-Hans-CN` gives `zh_CN`: Open Graph has no place for a script. */
function ogLocale(language?: string): string | undefined {
  return language?.replace(/-\w{4}\b/, "").replace("-", "_");
}
