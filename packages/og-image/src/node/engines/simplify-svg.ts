import type { Pixels } from "../../draw/engine.js";

// Rewrites of satori's output that draw the same image with fewer passes over the canvas.
// Each matches one exact form, so anything else is left as satori wrote it.

const GRADIENT_TILE =
  /<pattern id="([\w-]+)" x="0" y="0" width="1" height="1" patternUnits="objectBoundingBox"><linearGradient id="([\w-]+)"([^>]*>(?:<stop [^>]*>)+<\/linearGradient>)<rect x="0" y="0" (width="[\d.]+" height="[\d.]+") fill="url\(#\2\)"\/><\/pattern>/g;
const IMAGE =
  /<image (x="(-?[\d.]+)" y="(-?[\d.]+)" width="([\d.]+)" height="([\d.]+)") href="([^"]*)"([^>]*)\/>/g;

export function simplifySvg(svg: string, photoAt: (href: string) => Pixels | undefined): string {
  const isTransformed = svg.includes(" transform=");
  return (
    svg
      // A gradient is wrapped in a pattern, which resvg paints off screen and then resamples.
      .replace(GRADIENT_TILE, (whole, pattern: string, _, gradient: string, size: string) =>
        svg.includes(`${size} fill="url(#${pattern})"`)
          ? `<linearGradient id="${pattern}"${gradient}`
          : whole,
      )
      .replace(IMAGE, (whole, box: string, x, y, width, height, href: string, rest: string) => {
        const photo = photoAt(href);
        if (!photo || isTransformed) return whole;
        // A mask or clip of the image's own rectangle hides nothing, and costs a layer.
        const attributes = rest.replace(
          / (mask|clip-path)="url\(#([\w-]+)\)"/g,
          (attribute, _, id: string) =>
            svg.includes(`<clipPath id="${id}"><rect ${box}/></clipPath>`) ||
            svg.includes(
              `<mask id="${id}" maskUnits="userSpaceOnUse" ${box}><rect ${box} fill="#fff"/></mask>`,
            )
              ? ""
              : attribute,
        );
        // A photo at its final size needs no filtering.
        const isFinal = Math.abs(photo.width - width) < 1 && Math.abs(photo.height - height) < 1;
        return isFinal
          ? `<image x="${Math.round(x)}" y="${Math.round(y)}" width="${photo.width}" height="${photo.height}" href="${href}" image-rendering="optimizeSpeed"${attributes}/>`
          : `<image ${box} href="${href}"${attributes}/>`;
      })
  );
}

const PLAIN_BACKGROUND =
  /^(<svg [^>]*>(?:<mask [^>]*><rect [^>]*\/><\/mask>)*)<rect x="0" y="0" width="1200" height="630" fill="(#[\da-f]{3}|#[\da-f]{6})"\/>/i;

/**
 * The SVG without its background, and the colour to clear the canvas with.
 * Clearing is quicker than painting a rectangle.
 */
export function takeBackground(svg: string): [string, string] {
  const [taken = "", opening = "", colour = "#fff"] = PLAIN_BACKGROUND.exec(svg) ?? [];
  return [opening + svg.slice(taken.length), colour];
}
