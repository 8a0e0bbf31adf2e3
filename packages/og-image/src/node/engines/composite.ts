import type { Size } from "../../card/size.js";
import type { PlacedPhoto } from "./svg-layers.js";

// The canvas is RGBA, with its colours multiplied by its alpha.

/** Draws a photo, RGB or RGBA with straight alpha. */
export function drawPhoto(
  canvas: Uint8Array,
  size: Size,
  { photo: { data, width, height, channels }, x, y }: PlacedPhoto,
): void {
  const left = Math.max(0, -x);
  const right = Math.min(width, size.width - x);
  for (let row = Math.max(0, -y); row < Math.min(height, size.height - y); row++) {
    let from = (row * width + left) * channels;
    let to = ((y + row) * size.width + x + left) * 4;
    for (let column = left; column < right; column++, from += channels, to += 4) {
      const alpha = channels === 4 ? (data[from + 3] as number) : 255;
      if (alpha === 255) {
        canvas[to] = data[from] as number;
        canvas[to + 1] = data[from + 1] as number;
        canvas[to + 2] = data[from + 2] as number;
        canvas[to + 3] = 255;
      } else blend(canvas, to, data, from, alpha, alpha);
    }
  }
}

/** Draws one of resvg's canvases, whose colours are already multiplied by their alpha. */
export function drawLayer(canvas: Uint8Array, layer: Uint8Array): void {
  for (let at = 0; at < layer.length; at += 4) {
    const alpha = layer[at + 3] as number;
    if (alpha) blend(canvas, at, layer, at, 255, alpha);
  }
}

function blend(
  canvas: Uint8Array,
  to: number,
  source: Uint8Array,
  from: number,
  weight: number,
  alpha: number,
): void {
  for (let channel = 0; channel < 3; channel++) {
    canvas[to + channel] =
      ((source[from + channel] as number) * weight +
        (canvas[to + channel] as number) * (255 - alpha) +
        127) /
      255;
  }
  canvas[to + 3] = alpha + ((canvas[to + 3] as number) * (255 - alpha) + 127) / 255;
}

/** Divides a canvas's colours by its alpha, as a PNG stores them. */
export function straightenAlpha(canvas: Uint8Array): void {
  for (let at = 0; at < canvas.length; at += 4) {
    const alpha = canvas[at + 3] as number;
    if (alpha === 255 || alpha === 0) continue;
    for (let channel = at; channel < at + 3; channel++)
      canvas[channel] = Math.min(255, Math.round(((canvas[channel] as number) * 255) / alpha));
  }
}
