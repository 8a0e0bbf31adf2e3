import type { UrlPolicy } from "../../model/url-policy.js";
import { valueOf, type Merged } from "../merge/merged.js";
import type { MediaItem } from "../read/layer.js";
import { resolveCard } from "./card.js";
import type { PageSummary } from "./page.js";

/**
 * The page's media, and its card's JSON. A raw `og:image`, or failing that the card, replaces all
 * other images.
 * @param self The page that the image route would request.
 */
export function resolveMedia(
  merged: Merged,
  summary: PageSummary,
  urls: UrlPolicy,
  self?: string,
): { media: MediaItem[]; card?: string } {
  const media = (merged.media ?? [])
    .map((item) => ({ ...item, url: urls.absolute(item.url) }))
    .filter(({ url }) => url);
  const withImage = (image: Partial<MediaItem>): MediaItem[] => [
    { kind: "image", ...image },
    ...media.filter(({ kind }) => kind !== "image"),
  ];

  const raw = valueOf(merged, "og:image");
  if (raw)
    return {
      media: withImage({ url: urls.absolute(raw, self), alt: valueOf(merged, "og:image:alt") }),
    };

  const photo = media.find(({ kind }) => kind === "image")?.url;
  const hasCard = merged.shareImage?.enabled && !merged.omitTags?.includes("og:image");
  const card = hasCard && resolveCard(merged, summary, urls, self, photo);
  if (!card) return { media };
  const { width = 1200, height = 630 } = card.size ?? {};
  const alt = card.json ? summary.title : summary.siteName;
  return {
    media: withImage({ url: card.url, width: `${width}`, height: `${height}`, alt }),
    card: card.json,
  };
}
