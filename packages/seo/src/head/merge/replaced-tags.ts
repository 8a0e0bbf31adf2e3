import type { LayerFields } from "../read/layer.js";
import { propertyName } from "../standards/open-graph.js";
import { CARD, identify } from "../standards/tag-identity.js";
import { VERIFICATION_TAGS } from "../standards/verification.js";
import type { Merged } from "./merged.js";

/** The tags that each plain field writes. */
const TAGS_BY_FIELD: Partial<Record<string, string[]>> = {
  title: ["<title>"],
  description: ["description"],
  url: ["link canonical", "og:url"],
  canonical: ["link canonical", "og:url"],
  siteName: ["og:site_name"],
  locale: ["og:locale"],
  alternates: ["hreflang"],
  handle: ["twitter:site", "twitter:creator"],
  googleBot: ["googlebot"],
  facebookAppId: ["fb:app_id"],
};

/**
 * For each tag, the tag that falls back on it. When a child sets the first, the parent's second is
 * dropped: a layout's `og:title` must not hide a page's title.
 */
export const FALLBACKS: Record<string, string> = {
  "<title>": "og:title",
  "og:title": "twitter:title",
  description: "og:description",
  "og:description": "twitter:description",
  "og:image": "twitter:image",
};

/** The names of the tags that a layer sets or clears, and so takes over from its parents. */
export function replacedTags(fields: LayerFields, parent: Merged): Set<string> {
  const {
    meta = [],
    media = [],
    feeds = [],
    openGraph,
    twitter,
    verification,
    shareImage,
  } = fields;
  const type = openGraph?.type ?? parent.openGraph?.type ?? "website";
  const hasCard = shareImage && (shareImage.enabled ?? parent.shareImage?.enabled);
  const names = new Set([
    ...meta.flatMap((tag) => tag.replaces),
    ...Object.keys(fields).flatMap((field) => TAGS_BY_FIELD[field] ?? []),
    ...Object.keys(openGraph ?? {}).map((field) => propertyName(type, field)),
    ...Object.keys(twitter ?? {}).map((field) => `twitter:${field}`),
    ...Object.keys(verification ?? {}).flatMap((service) => VERIFICATION_TAGS[service] ?? []),
    ...feeds.flatMap(({ type }) => identify({ rel: "alternate", type }).names),
    ...media.map(({ kind }) => `og:${kind}`),
    ...(hasCard ? ["og:image"] : []),
  ]);
  // A card that `getSeoMeta` put in a parent's `meta` export shows the parent's text, so it is
  // dropped when this layer has its own text or image.
  if (
    parent.meta.some((tag) => tag.names[0] === CARD) &&
    ("media" in fields || ["<title>", "description", "og:image"].some((name) => names.has(name)))
  )
    names.add(CARD).add("og:image");
  // A Set's iterator also visits what is added on the way.
  for (const name of names) names.add(FALLBACKS[name] ?? name);
  // Media is replaced whole, also by a list with no image.
  return "media" in fields ? names.add("og:image") : names;
}
