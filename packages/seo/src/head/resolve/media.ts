import type { UrlPolicy } from "../../model/url-policy.js";
import { fields, list, type Fields } from "../../model/values.js";

/** An `og:image`, `og:video` or `og:audio` with its details, in the order they are written. */
export interface MediaTag extends Fields {
  url: string;
}

export type MediaKind = "image" | "video" | "audio";

export function resolveMedia(media: unknown, site: UrlPolicy): Record<MediaKind, MediaTag[]> {
  const found: Record<MediaKind, MediaTag[]> = { image: [], video: [], audio: [] };
  for (const item of list(media)) {
    const { url: given = item, type, width, height, altText } = fields(item);
    const url = site.absolute(given);
    if (!url) continue;
    const [, image, video, audio] =
      /\.(?:(jpe?g|png|gif|webp|avif)|(mp4|webm)|(mp3))(?:[?#]|$)/.exec(url.toLowerCase()) ?? [];
    const guess = video ? "video" : audio ? "audio" : "image";
    const kind = type === "image" || type === "video" || type === "audio" ? type : guess;
    const subtype = image?.replace("jpg", "jpeg") ?? video ?? (audio && "mpeg");
    found[kind].push({
      url,
      type: subtype && kind === guess ? `${kind}/${subtype}` : undefined,
      ...(kind !== "audio" && { width, height, alt: altText }),
    });
  }
  return found;
}
