import type { Site } from "../address/site.js";
import type { Descriptor } from "../config/seo-config.js";
import { isUnsafe } from "../json-ld/plain-json.js";
import type { MediaKind, MediaTag } from "../page/media.js";
import type { Page } from "../page/page.js";
import {
  fields,
  isObject,
  isoDate,
  list,
  snakeCase,
  text,
  type Fields,
} from "../values/convert.js";

/** Fields that hold an address. The second kind may hold a person's name instead. */
const ADDRESS = /^(twitter:(image|player(:stream)?)|payment:success_url)$/;
const REFERENCE =
  /^(?!twitter).*:(author|actor|director|writer|musician|creator|album|song|series)$/;

/** Open Graph tags, with `property`, then X tags, with `name`. */
export function socialTags(
  config: Fields,
  page: Page,
  site: Site,
  media: Record<MediaKind, MediaTag[]>,
): Descriptor[] {
  const tags: Descriptor[] = [];
  let attribute = "property";

  function write(name: string, value: unknown): boolean {
    let content = /_(time|date|at)$/.test(name) ? isoDate(value) : text(value);
    if (content && (ADDRESS.test(name) || (REFERENCE.test(name) && /^(\/|\w+:\S)/.test(content)))) {
      content = site.absolute(content);
    }
    if (!content || (name.includes(":url:") && isUnsafe(content))) return false;
    tags.push(attribute === "name" ? { name, content } : { property: name, content });
    return true;
  }

  /** Lists repeat the tag. An object's `url` is the root tag, and its other fields follow it. */
  function writeAll(prefix: string, values: Fields, depth = 0): void {
    for (const key in values) {
      if (values[key] == null) continue;
      const name = `${prefix}:${snakeCase(key)}`;
      for (const value of list(values[key])) {
        if (!isObject(value)) write(name, value);
        else if (key === "app") writeAll(name, value, 1);
        else if (depth < 2 && (!("url" in value) || write(name, value.url))) {
          writeAll(name, { ...value, url: null }, depth + 1);
        }
      }
    }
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
  const type = text(givenType) ?? "website";
  const title = text(ogTitle) ?? page.title;
  const description = text(ogDescription) ?? page.description;
  const locale = page.locale && ogLocale(page.locale);
  const otherLocales = new Set(page.alternates.map(({ language }) => ogLocale(language)));
  const image = media.image[0];
  const twitter = fields(config.twitter);
  if (!(
    title ||
    description ||
    page.canonical ||
    config.openGraph ||
    config.twitter ||
    config.media ||
    config.handle
  )) {
    return tags;
  }

  writeAll("og", {
    type,
    title,
    description,
    determiner,
    url: page.canonical,
    siteName: page.siteName,
    locale,
    "locale:alternate": [...otherLocales].filter(
      (other) => other !== locale && other !== "x_default" && other !== locale?.split("_")[0],
    ),
    ...media,
  });
  writeAll(
    type.split(".")[0] as string,
    type === "product"
      ? { price: { amount: price, currency }, ...vertical }
      : { description: type === "payment.link" ? description : null, currency, ...vertical },
  );

  const video = twitter.card === "player" ? media.video[0] : undefined;
  const player =
    twitter.player ?? (video && { url: video.url, width: video.width, height: video.height });
  attribute = "name";
  writeAll("twitter", {
    card:
      twitter.card ??
      (player
        ? "player"
        : twitter.app
          ? "app"
          : image || twitter.image
            ? "summary_large_image"
            : "summary"),
    site: twitter.site ?? config.handle,
    creator: twitter.creator ?? config.handle,
    title: text(twitter.title) ?? title,
    description: text(twitter.description) ?? description,
    image: twitter.image ?? (image && { url: image.url, alt: image.alt }),
    player,
    app: twitter.app,
  });
  return tags;
}

/** `zh-Hans-CN` gives `zh_CN`: Open Graph has no place for a script. */
function ogLocale(language: string): string {
  return language.replace(/-\w{4}\b/, "").replace("-", "_");
}
