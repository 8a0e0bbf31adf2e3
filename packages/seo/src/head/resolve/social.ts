import type { UrlPolicy } from "../../model/url-policy.js";
import { valueOf, type Merged } from "../merge/merged.js";
import type { MediaItem, OpenGraphFields, TwitterFields } from "../read/layer.js";
import { mapStrings } from "./map-strings.js";
import type { PageSummary, Social } from "./page.js";

/** Open Graph falls back on the page, and X on Open Graph. */
export function resolveSocial(
  merged: Merged,
  summary: PageSummary,
  media: MediaItem[],
  urls: UrlPolicy,
  url?: string,
): Social | undefined {
  const { handle, facebookAppId } = merged;
  const [openGraph, twitter] = [merged.openGraph, merged.twitter].map((fields) =>
    mapStrings(fields ?? {}, (value, key) => (key === "url" ? urls.absolute(value) : value)),
  ) as [OpenGraphFields, TwitterFields];
  const title = valueOf(merged, "og:title") ?? openGraph.title ?? summary.title;
  const description =
    valueOf(merged, "og:description") ?? openGraph.description ?? summary.description;
  const given = [merged.openGraph, merged.twitter, merged.media, handle, facebookAppId];
  if (![title, description, url, ...given].some(Boolean)) return;

  const image = media.find(({ kind }) => kind === "image");
  const video = twitter.card === "player" && media.find(({ kind }) => kind === "video");
  const player =
    twitter.player ??
    (video ? { url: video.url, width: video.width, height: video.height } : undefined);
  const hasImage = image ?? twitter.image ?? valueOf(merged, "twitter:image");
  const card = player
    ? "player"
    : twitter.app
      ? "app"
      : hasImage
        ? "summary_large_image"
        : "summary";

  return {
    url,
    facebookAppId,
    openGraph: Object.assign(openGraph, { type: openGraph.type ?? "website", title, description }),
    media,
    twitter: {
      card: twitter.card ?? card,
      site: twitter.site ?? handle,
      creator: twitter.creator ?? handle,
      title: twitter.title ?? title,
      description: twitter.description ?? description,
      image: twitter.image ?? { url: image?.url, alt: image?.alt },
      player,
      app: twitter.app,
    },
  };
}
