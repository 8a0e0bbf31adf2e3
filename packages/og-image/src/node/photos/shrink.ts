import sharp from "sharp";
import type { Pixels } from "../../draw/engine.js";
import { HEIGHT, WIDTH, type PhotoSlot } from "../../card/scene/scene.js";
import { enlarge } from "./enlarge.js";

const MAX_BLUR = 100;

// Every photo is new, so libvips's cache would only hold memory. Other formats' decoders stay off.
sharp.cache(false);
sharp.block({ operation: ["VipsForeignLoad"] });
sharp.unblock({
  operation: ["Jpeg", "Png", "Webp", "Heif", "Nsgif", "Svg"].map(
    (format) => `VipsForeignLoad${format}Buffer`,
  ),
});

/**
 * Decodes a photo straight to the size it is drawn at, upright and in sRGB.
 * An SVG read from memory has no base URL, so it can open no file and no URL.
 */
export async function shrink(
  bytes: Uint8Array,
  slot: Omit<PhotoSlot, "src">,
  maxPixels: number,
): Promise<Pixels> {
  const { width, height, fit, blur = 0 } = slot;
  const photo = sharp(bytes, {
    limitInputPixels: maxPixels,
    autoOrient: true,
    failOn: "truncated",
  });
  // A blur leaves no detail, so the photo can be decoded and blurred at a fraction of its size.
  const scale = blur >= 4 && width && height && /cover|fill/.test(fit) ? Math.min(blur / 3, 8) : 1;
  const scaled = (side?: number): number | undefined => side && Math.ceil(side / scale);
  if (!width && !height) photo.resize(WIDTH, HEIGHT, { fit: "outside", withoutEnlargement: true });
  else
    photo.resize(scaled(width), scaled(height), {
      fit: fit === "contain" || !width || !height ? "inside" : fit,
    });
  // sharp's default cuts the curve off early, which blurs less than CSS does.
  if (blur >= 0.3) photo.blur({ sigma: Math.min(blur, MAX_BLUR) / scale, minAmplitude: 0.05 });

  try {
    const { data, info } = await photo
      .toColourspace("srgb")
      .raw({ depth: "uchar" })
      .toBuffer({ resolveWithObject: true });
    const pixels = { data, width: info.width, height: info.height, channels: info.channels };
    return scale > 1 && width && height ? enlarge(pixels, width, height) : pixels;
  } catch (cause) {
    if (/pixel limit/.test(`${cause}`))
      throw new Error(`it has over ${maxPixels} pixels (limits.photoPixels)`, { cause });
    throw new Error("it is no readable JPEG, PNG, WebP, AVIF, GIF or SVG", { cause });
  }
}
