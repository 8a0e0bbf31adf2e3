import type { Pixels } from "../photos/enlarge.js";
import { PLACED } from "./place-photos.js";

// resvg spends about 20 ms on a photo that only has to be copied. So satori's SVG is cut at each
// such photo: resvg draws the stretches between them, and the pixels are put together afterwards.

export interface PlacedPhoto {
  photo: Pixels;
  x: number;
  y: number;
}

/** From the bottom up. The first is always an SVG. */
export type SvgLayer = string | PlacedPhoto;

const TAG = /<(\/?)(\w+)[^>]*?(\/?)>/g;
const DEFINITION = /^<(defs|mask|clipPath|filter|pattern|linearGradient|radialGradient)\b/;
/** The form that `placePhotos` gives a photo with no clip, filter or transform. */
const PLAIN_PHOTO =
  /^<image x="(-?\d+)" y="(-?\d+)" width="\d+" height="\d+" href="([^"]*)" image-rendering="optimizeSpeed" preserveAspectRatio="\w+( \w+)?"\/>$/;
/** These read what lies beneath them, which may be in another layer. */
const READS_BACKDROP = /mix-blend-mode|<use |<feImage|BackgroundImage/;
/** Each SVG layer costs a pass over the canvas, so an SVG that would need more is not split. */
const MAX_SVG_LAYERS = 4;

export function splitLayers(svg: string, photos: Pixels[]): SvgLayer[] {
  if (!svg.includes("optimizeSpeed") || READS_BACKDROP.test(svg)) return [svg];
  const opening = svg.slice(0, svg.indexOf(">") + 1);
  const layers: SvgLayer[] = [""];
  let definitions = "";

  for (const element of topLevel(svg.slice(opening.length, svg.lastIndexOf("<")))) {
    const [, x, y, href = ""] = PLAIN_PHOTO.exec(element) ?? [];
    const photo = href.startsWith(PLACED) && photos[Number(href.slice(PLACED.length))];
    if (photo) layers.push({ photo, x: Number(x), y: Number(y) });
    else if (DEFINITION.test(element)) definitions += element;
    else if (typeof layers.at(-1) === "string") layers[layers.length - 1] += element;
    else layers.push(element);
  }
  if (layers.filter((layer) => typeof layer === "string").length > MAX_SVG_LAYERS) return [svg];
  return layers.map((layer) =>
    typeof layer === "string" ? `${opening}${definitions}${layer}</svg>` : layer,
  );
}

function* topLevel(content: string): Generator<string> {
  let depth = 0;
  let start = 0;
  for (const { 0: tag, 1: closes, 3: isEmpty, index } of content.matchAll(TAG)) {
    if (closes) depth--;
    else if (!isEmpty) depth++;
    if (!depth) yield content.slice(start, (start = index + tag.length));
  }
}
