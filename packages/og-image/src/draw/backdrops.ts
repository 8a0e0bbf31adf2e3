import { photoRef, slotOf, walk, type Backdrops, type SceneNode } from "../card/scene/scene.js";
import type { Job } from "./renderer.js";

/** A few RGBA pixels of a source, with straight alpha, or nothing if it has no alpha. */
export type Sample = (source: number) => Promise<Uint8Array | undefined>;

/** The side of such a sample. */
export const SAMPLE_SIDE = 24;

/**
 * For each photo with a transparent background in a `data-backdrop` box, picks a contrasting box
 * colour and shows the photo uncropped.
 */
export async function addBackdrops({ tree, photos }: Job, sample: Sample): Promise<void> {
  const boxes: SceneNode[] = [];
  walk(tree, (node) => void ("data-backdrop" in node.props && boxes.push(node)));

  for (const { props: box } of boxes) {
    const image = (box.children[0] as SceneNode | undefined)?.props;
    const slot = slotOf(photos, image?.src);
    const pixels = slot && (await sample(slot.source));
    const lightness = pixels && lightnessOfCutOut(pixels);
    if (!image || !slot || lightness === undefined) continue;

    const [forDark, forLight] = JSON.parse(`${box["data-backdrop"]}`) as Backdrops;
    box.style.backgroundColor = lightness > 0.62 ? forLight : forDark;
    const [width, height] = [image.width, image.height].map((side) =>
      Math.ceil(Number(side) * 0.84),
    );
    const whole = photos.push({ ...slot, width, height, fit: "contain", isFixed: true }) - 1;
    Object.assign(image, { width, height, src: photoRef(whole) });
    image.style = { objectFit: "contain", flexShrink: 0 };
  }
}

/**
 * The mean lightness of a photo's visible pixels, from 0 to 1. Undefined if the photo is almost
 * fully opaque.
 */
function lightnessOfCutOut(pixels: Uint8Array): number | undefined {
  let [cover, light] = [0, 0];
  for (let at = 0; at < pixels.length; at += 4) {
    const [red = 0, green = 0, blue = 0, alpha = 0] = pixels.subarray(at, at + 4);
    cover += alpha / 255;
    light += ((alpha / 255) * (0.3 * red + 0.59 * green + 0.11 * blue)) / 255;
  }
  return cover < 0.97 * (pixels.length / 4) ? light / (cover || 1) : undefined;
}
