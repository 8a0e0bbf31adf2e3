import type { Pixels } from "../photos/enlarge.js";
import type { PhotoFile } from "../photos/photo-file.js";
import { cutOf, intersect, type Rect } from "../photos/placement.js";

// satori lays photos out by their natural size, and its SVG then says where each is drawn. Only the
// part that shows is decoded, at the size it shows at.

const RECT = 'x="(-?[\\d.e-]+)" y="(-?[\\d.e-]+)" width="([\\d.e-]+)" height="([\\d.e-]+)"';
const IMAGE = new RegExp(`<image ${RECT}([^>]*?) href="([^"]*)"([^>]*)/>`, "g");
const MATRIX = /transform="matrix\(([^,]+),([^,]+),([^,]+),([^,]+),/g;

/**
 * The highest scale at which a transformed photo is decoded. One that is enlarged further looks
 * blurred.
 */
const MAX_DENSITY = 4;

/** In the result, a photo's `href` is this and its index. */
export const PLACED = "masthead-placed:";

/** @param fileAt The photo and blur that an `href` stands for. */
export async function placePhotos(
  svg: string,
  fileAt: (href: string) => { file: PhotoFile; blur?: number } | undefined,
): Promise<{ svg: string; photos: Pixels[] }> {
  const photos: Array<Promise<Pixels>> = [];
  const isTransformed = svg.includes(" transform=");
  const scales = [...svg.matchAll(MATRIX)].flatMap(([, a, b, c, d]) => [
    Math.hypot(Number(a), Number(b)),
    Math.hypot(Number(c), Number(d)),
  ]);
  const density = Math.min(
    MAX_DENSITY,
    Math.max(1, ...scales.map((scale) => Math.round(scale * 100) / 100)),
  );

  const placed = svg.replace(
    IMAGE,
    (whole, x, y, width, height, before: string, href: string, after: string, at: number) => {
      const photo = fileAt(href);
      if (!photo) return whole;
      const drawn = rectOf([x, y, width, height]);
      let visible = drawn;
      const attributes = (before + after).replace(
        / (?:mask|clip-path)="url\(#([\w-]+)\)"/g,
        (attribute, id: string) => {
          const clip = isTransformed ? undefined : boundsOf(svg, id);
          if (clip) visible = intersect(visible, clip.rect);
          // The photo is now cropped to this plain rectangle, so the clip is dropped. It would cost
          // resvg an extra layer.
          return clip?.isPlain ? "" : attribute;
        },
      );
      if (visible.width <= 0 || visible.height <= 0) return "";

      const cut = cutOf(drawn, visible, photo.blur, density);
      const pixels = photo.file.decode(cut);
      if (!photos.includes(pixels)) photos.push(pixels);
      const reference = `href="${PLACED}${photos.indexOf(pixels)}"`;

      // A photo at its final size needs no filtering. A background's tile has to keep its exact size.
      const isTile = /<pattern [^>]*>$/.test(svg.slice(Math.max(0, at - 300), at));
      const { part } = cut;
      const isFinal =
        !isTransformed &&
        !isTile &&
        Math.abs(part.width - visible.width) < 1 &&
        Math.abs(part.height - visible.height) < 1;
      return isFinal
        ? `<image x="${Math.round(visible.x)}" y="${Math.round(visible.y)}" width="${part.width}" height="${part.height}" ${reference} image-rendering="optimizeSpeed"${attributes}/>`
        : `<image x="${visible.x}" y="${visible.y}" width="${visible.width}" height="${visible.height}" ${reference}${attributes}/>`;
    },
  );
  return { svg: placed, photos: await Promise.all(photos) };
}

function rectOf(sides: string[]): Rect {
  const [x = 0, y = 0, width = 0, height = 0] = sides.map(Number);
  return { x, y, width, height };
}

/** The box of a clip or mask that is one rectangle, perhaps with round corners. Other forms are left alone. */
function boundsOf(svg: string, id: string): { rect: Rect; isPlain: boolean } | undefined {
  const form = new RegExp(
    `<(?:clipPath|mask) id="${id}"([^>]*)><(rect|path) ${RECT}( fill="#fff"| d="[^"]*")?/></(?:clipPath|mask)>`,
  ).exec(svg);
  if (!form) return;
  const [, outer = "", shape, ...sides] = form;
  return { rect: rectOf(sides), isPlain: shape === "rect" && !outer.includes("url(") };
}
