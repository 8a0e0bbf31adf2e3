import sharp from "sharp";
import type { Pixels } from "../engines/engine.js";
import { HEIGHT, WIDTH, type PhotoSlot } from "../scene/scene.js";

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
 * An SVG read from memory has no base address, so it can open no file and no address.
 */
export async function shrink(
  bytes: Uint8Array,
  slot: Omit<PhotoSlot, "src">,
  maxPixels: number,
): Promise<Pixels> {
  const { width, height, fit, blur } = slot;
  const photo = sharp(bytes, {
    limitInputPixels: maxPixels,
    autoOrient: true,
    failOn: "truncated",
  });
  if (!width && !height) photo.resize(WIDTH, HEIGHT, { fit: "outside", withoutEnlargement: true });
  else
    photo.resize(width, height, { fit: fit === "contain" || !width || !height ? "inside" : fit });
  if (blur && blur >= 0.3) photo.blur(Math.min(blur, 100));

  try {
    const { data, info } = await photo
      .toColourspace("srgb")
      .raw({ depth: "uchar" })
      .toBuffer({ resolveWithObject: true });
    return { data, width: info.width, height: info.height, channels: info.channels };
  } catch (cause) {
    if (/pixel limit/.test(`${cause}`))
      throw new Error(`it has over ${maxPixels} pixels (limits.photoPixels)`, { cause });
    throw new Error("it is no readable JPEG, PNG, WebP, AVIF, GIF or SVG", { cause });
  }
}
