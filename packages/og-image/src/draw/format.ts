import type { Bytes } from "../base/bytes.js";
import type { Image, Job } from "./renderer.js";

/** The smallest limit among the platforms: WhatsApp's. */
const MAX_BYTES = 600_000;

const JPEG_QUALITIES = [85, 70, 50, 25, 10];

/** The most pixels that an icon or an avatar takes. */
const ICON = 256 * 256;

export type Format = { format: "png" } | { format: "jpeg"; quality: number };

/**
 * Whether a card is encoded as a PNG. It is unless it holds a photo, and logos and icons do not
 * count as photos.
 */
export function isLossless({ photos, sources, format }: Job): boolean {
  return (
    !format &&
    photos.every(({ logo, width, height = width, source }) => {
      if (logo) return true;
      if (height) return (width ?? height) * height <= ICON;
      return /<(svg|\?xml)/.test(String.fromCharCode(...(sources[source]?.subarray(0, 200) ?? [])));
    })
  );
}

/**
 * Encodes in the requested format whatever the size, since an `ImageResponse` sends its
 * Content-Type before it is drawn.
 */
export async function encodeAsAsked(
  job: Job,
  encode: (format: Format) => Promise<Uint8Array>,
): Promise<Image> {
  const format: Format = job.format ? { format: "jpeg", quality: 85 } : { format: "png" };
  return { bytes: (await encode(format)) as Bytes, contentType: `image/${format.format}` };
}

/** Whether the card's own box has `data-flat`, which says that it is text on flat colour. */
export function isFlat({ tree }: Job): boolean {
  const [card] = tree.props.children;
  return typeof card === "object" && card.props["data-flat"] === true;
}

/** The best format that is small enough. */
export async function encodeSmallEnough(
  lossless: boolean,
  encode: (format: Format) => Promise<Uint8Array>,
): Promise<Image> {
  const formats: Format[] = JPEG_QUALITIES.map((quality) => ({ format: "jpeg", quality }));
  if (lossless) formats.unshift({ format: "png" });
  for (const format of formats) {
    const bytes = (await encode(format)) as Bytes;
    if (bytes.length < MAX_BYTES) return { bytes, contentType: `image/${format.format}` };
  }
  throw new Error("The card is too detailed to fit in 600 kB, even as a low-quality JPEG");
}
