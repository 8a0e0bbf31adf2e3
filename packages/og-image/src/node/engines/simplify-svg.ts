import type { Size } from "../../card/size.js";

// Rewrites of satori's output that draw the same image with fewer passes over the canvas.
// Each matches one exact form, so anything else is left as satori wrote it.

const GRADIENT_TILE =
  /<pattern id="([\w-]+)" x="0" y="0" width="1" height="1" patternUnits="objectBoundingBox"><linearGradient id="([\w-]+)"([^>]*>(?:<stop [^>]*>)+<\/linearGradient>)<rect x="0" y="0" (width="[\d.]+" height="[\d.]+") fill="url\(#\2\)"\/><\/pattern>/g;

/**
 * Unwraps the gradients that satori puts inside a pattern, which resvg would paint off screen and
 * then resample.
 */
export function simplifyGradients(svg: string): string {
  return svg.replace(GRADIENT_TILE, (whole, pattern: string, _, gradient: string, size: string) =>
    svg.includes(`${size} fill="url(#${pattern})"`)
      ? `<linearGradient id="${pattern}"${gradient}`
      : whole,
  );
}

const PLAIN_BACKGROUND =
  /^(<svg [^>]*>(?:<mask [^>]*><rect [^>]*\/><\/mask>)*)<rect x="0" y="0" width="(\d+)" height="(\d+)" fill="(#[\da-f]{3}|#[\da-f]{6}|white|black)"\/>/i;

/**
 * The SVG without its background, and the colour to clear the canvas with, if it has one.
 * Clearing is quicker than painting a rectangle.
 */
export function takeBackground(svg: string, size: Size): [string, string?] {
  const [taken = "", opening = "", width, height, colour = ""] = PLAIN_BACKGROUND.exec(svg) ?? [];
  const fills = Number(width) === size.width && Number(height) === size.height;
  return fills ? [opening + svg.slice(taken.length), colour] : [svg];
}
