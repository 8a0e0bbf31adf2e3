import type { MediaItem } from "./layer.js";
import { entry, many, oneOf, scalar, text, url, type Parser } from "./parsers.js";

const KINDS: ReadonlyArray<MediaItem["kind"]> = ["image", "video", "audio"];

/** By extension. */
const MIME_TYPES: Record<string, string> = {
  jpg: "image/jpeg",
  jpeg: "image/jpeg",
  png: "image/png",
  gif: "image/gif",
  webp: "image/webp",
  avif: "image/avif",
  mp4: "video/mp4",
  webm: "video/webm",
  mp3: "audio/mpeg",
};

const given = entry<Partial<Record<"type" | "url" | "width" | "height" | "altText", string>>>(
  "url",
  { type: oneOf(KINDS), url, width: scalar, height: scalar, altText: text },
);

export const media: Parser<MediaItem[]> = many((value, field) => {
  const { type, url, width, height, altText } = given(value, field) ?? {};
  if (!url) return;
  const mime = MIME_TYPES[/\.(\w{3,4})([?#]|$)/.exec(url.toLowerCase())?.[1] ?? ""];
  const kind = KINDS.find((kind) => (type ?? mime)?.startsWith(kind)) ?? "image";
  return {
    kind,
    url,
    type: mime?.startsWith(kind) ? mime : undefined,
    ...(kind !== "audio" && { width, height, alt: altText }),
  };
});
