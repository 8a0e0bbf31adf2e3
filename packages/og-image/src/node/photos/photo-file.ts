import sharp from "sharp";
import type { Size } from "../../card/size.js";
import { SAMPLE_SIDE } from "../../draw/backdrops.js";
import { BrokenPhotoError } from "../../draw/renderer.js";
import { enlarge, type Pixels } from "./enlarge.js";
import type { Cut } from "./placement.js";

const MAX_BLUR = 100;

// Every photo is new, so libvips's cache would only hold memory. Other formats' decoders stay off.
sharp.cache(false);
sharp.block({ operation: ["VipsForeignLoad"] });
sharp.unblock({
  operation: ["Jpeg", "Png", "Webp", "Heif", "Nsgif", "Svg"].map(
    (format) => `VipsForeignLoad${format}Buffer`,
  ),
});

/** One of a job's sources. Its methods reject with a `BrokenPhotoError`. */
export interface PhotoFile {
  /** Its size after EXIF rotation. */
  natural: Size;
  isVector: boolean;
  /** Decodes straight to the size it is drawn at, upright and in sRGB. Each cut is made once. */
  decode(cut: Cut): Promise<Pixels>;
  sample(): Promise<Uint8Array | undefined>;
}

/** Reads a photo's header. An SVG read from memory has no base URL, so it can open no file and no URL. */
export async function openPhoto(
  bytes: Uint8Array,
  source: number,
  maxPixels: number,
): Promise<PhotoFile> {
  const open = (): ReturnType<typeof sharp> =>
    sharp(bytes, { limitInputPixels: maxPixels, autoOrient: true, failOn: "truncated" });

  function fail(cause: unknown): never {
    const reason = /pixel limit/.test(`${cause}`)
      ? `it has over ${maxPixels} pixels (limits.photoPixels)`
      : "it is no readable JPEG, PNG, WebP, AVIF, GIF or SVG";
    throw new BrokenPhotoError([{ source, reason }]);
  }

  async function decode({ width, height, part, blur, mayBeSmaller }: Cut): Promise<Pixels> {
    // A blur leaves no detail, so the photo can be decoded and blurred at a fraction of its size.
    const scale = blur >= 4 ? Math.min(blur / 3, 8) : 1;
    const side = (length: number): number => Math.ceil(length / scale);
    const [across, down] = [side(part.width), side(part.height)];
    const photo = open()
      .resize(side(width), side(height), { fit: "fill" })
      .extract({
        left: Math.min(Math.round(part.x / scale), side(width) - across),
        top: Math.min(Math.round(part.y / scale), side(height) - down),
        width: across,
        height: down,
      });
    // sharp's default `minAmplitude` truncates the Gaussian early, which blurs less than CSS does.
    if (blur >= 0.3) photo.blur({ sigma: Math.min(blur, MAX_BLUR) / scale, minAmplitude: 0.05 });
    const { data, info } = await photo
      .toColourspace("srgb")
      .raw({ depth: "uchar" })
      .toBuffer({ resolveWithObject: true });
    const pixels = { data, width: info.width, height: info.height, channels: info.channels };
    return scale > 1 && !mayBeSmaller ? enlarge(pixels, part.width, part.height) : pixels;
  }

  const { autoOrient, format, hasAlpha } = await (async () => open().metadata())().catch(fail);
  const cuts = new Map<string, Promise<Pixels>>();
  const file: PhotoFile = {
    natural: autoOrient,
    isVector: format === "svg",
    decode(cut) {
      const key = JSON.stringify(cut);
      const pixels = cuts.get(key) ?? decode(cut).catch(fail);
      cuts.set(key, pixels);
      return pixels;
    },
    async sample() {
      const size = { width: SAMPLE_SIDE, height: SAMPLE_SIDE };
      if (hasAlpha)
        return (await file.decode({ ...size, part: { x: 0, y: 0, ...size }, blur: 0 })).data;
    },
  };
  return file;
}
