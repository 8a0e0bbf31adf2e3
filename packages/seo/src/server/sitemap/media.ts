import { lacksScheme } from "../../model/url.js";
import { fields, list, text, type Fields } from "../../model/values.js";
import type { EntryContext } from "./entry-types.js";
import { quote } from "../quote.js";
import { element, escapeText, escapeUrl, w3cDate } from "../xml.js";

const MAX_IMAGES = 1000;
const MAX_TAGS = 32;

export function writeImages(images: unknown, loc: string, context: EntryContext): string {
  const all = list(images);
  if (all.length > MAX_IMAGES)
    context.report(`${loc} has over 1,000 images; the rest are left out`);
  let xml = "";
  for (const image of all.slice(0, MAX_IMAGES)) {
    const href = hrefOf(image, context);
    if (href) xml += element("image:image", element("image:loc", href));
    else context.report(`left out an image of ${loc}: ${quote(urlOf(image))} is no http(s) URL`);
  }
  return xml;
}

function urlOf(image: unknown): unknown {
  return fields(image).url ?? fields(image).src ?? image;
}

function hrefOf(value: unknown, { site }: EntryContext): string | undefined {
  const given = text(urlOf(value));
  const href = given && !lacksScheme(given) ? site.absolute(given) : undefined;
  return href && escapeUrl(href);
}

type Convert = (value: unknown) => string | number | undefined;

/** One `<video:video>`, with its children in the order of Google's schema. */
export function writeVideo(given: unknown, loc: string, context: EntryContext): string {
  const video = fields(given);
  const { report } = context;

  function child(name: string, field: string, convert: Convert, expected: string): string {
    if (video[field] == null) return "";
    const content = convert(video[field]);
    if (content === undefined)
      report(`left out the ${field} of a video of ${loc}: give ${expected}`);
    return element(`video:${name}`, content);
  }

  function words(name: string, limit: number): string {
    const all = [...(text(video[name]) ?? "")];
    if (all.length > limit) report(`cut the ${name} of a video of ${loc} at ${limit} characters`);
    const kept = all.length > limit ? `${all.slice(0, limit - 1).join("")}…` : all.join("");
    return kept && element(`video:${name}`, escapeText(kept));
  }

  const link = (name: string, field: string): string =>
    child(
      name,
      field,
      (value) => unless(hrefOf(value, context), escapeUrl(loc)),
      "an http(s) URL other than the page's",
    );
  const number = (
    name: string,
    field: string,
    min: number,
    max: number,
    round = Math.round,
  ): string =>
    child(
      name,
      field,
      (value) => within(round(Number(text(value))), min, max),
      `a number from ${min} to ${max}`,
    );
  const date = (name: string, field: string): string => child(name, field, w3cDate, "a valid date");
  const flag = (name: string, field: string): string =>
    child(
      name,
      field,
      (value) => (typeof value === "boolean" ? (value ? "yes" : "no") : undefined),
      "true or false",
    );

  function restriction(
    name: string,
    field: string,
    pattern: RegExp,
    spell: (names: string) => string,
  ): string {
    if (video[field] == null) return "";
    const { allow, deny }: Fields = fields(video[field]);
    const names = spell(
      list(allow ?? deny)
        .map(text)
        .join(" "),
    );
    if (!(allow && deny) && names.split(" ").every((item) => pattern.test(item)))
      return `<video:${name} relationship="${allow ? "allow" : "deny"}">${names}</video:${name}>`;
    report(
      `left out the ${field} of a video of ${loc}: give a valid list as \`allow\` or \`deny\``,
    );
    return "";
  }

  const required = {
    thumbnail: link("thumbnail_loc", "thumbnail"),
    title: words("title", 100),
    description: words("description", 2048),
    "contentUrl or playerUrl": link("content_loc", "contentUrl") + link("player_loc", "playerUrl"),
  };
  const missing = Object.entries(required).find(([, xml]) => !xml);
  if (missing) {
    report(`left out a video of ${loc}: it has no ${missing[0]}`);
    return "";
  }
  const tags = list(list(video.tags).map(text));
  if (tags.length > MAX_TAGS) report(`a video of ${loc} has over 32 tags; the rest are left out`);

  return element(
    "video:video",
    [
      ...Object.values(required),
      number("duration", "duration", 1, 28_800),
      date("expiration_date", "expiresAt"),
      number("rating", "rating", 0, 5, (rating) => Math.round(rating * 100) / 100),
      number("view_count", "viewCount", 0, Number.MAX_SAFE_INTEGER),
      date("publication_date", "publishedAt"),
      ...tags.slice(0, MAX_TAGS).map((tag) => element("video:tag", escapeText(tag))),
      flag("family_friendly", "familyFriendly"),
      restriction("restriction", "countries", /^[A-Z]{2}$/, (names) => names.toUpperCase()),
      flag("requires_subscription", "requiresSubscription"),
      words("uploader", 255),
      restriction("platform", "platforms", /^(web|mobile|tv)$/, (names) => names.toLowerCase()),
      flag("live", "live"),
    ].join(""),
  );
}

function within(value: number, min: number, max: number): number | undefined {
  return value >= min && value <= max ? value : undefined;
}

function unless(value: string | undefined, other: string): string | undefined {
  return value === other ? undefined : value;
}
