import type { Size } from "../../card/size.js";
import { pngFile } from "./png-file.js";

// Text on flat colour has a few hundred colours, nearly all of them on the edges of letters. At one byte
// for each pixel its PNG is half the size. sharp's `palette` does that too, but takes longer than the drawing.

const PALETTE_SIZE = 256;

/** Past this many colours an image is not flat, and counting stops. */
const MOST_COLOURS = 4096;

/** How far a channel may move, out of 255, so that two colours share an entry of a full palette. */
const TOLERANCE = 4;

/** A colour that this many pixels have is no mere edge, and never moves. */
const FLAT_AREA = 2000;

/** A PNG with a palette, from opaque RGBA pixels. Nothing if they have too many colours for one. */
export function indexedPng(rgba: Uint8Array, { width, height }: Size): Uint8Array | undefined {
  const { buffer, byteOffset } = rgba.byteOffset % 4 ? new Uint8Array(rgba) : rgba;
  const pixels = new Int32Array(buffer, byteOffset, width * height);
  const uses = countColours(pixels);
  const palette = uses && choosePalette(uses);
  if (!palette) return;
  const rows = indexRows(pixels, width, palette.indexes);
  return pngFile(rows, { width, height }, Buffer.concat(palette.entries));
}

function endOfRun(pixels: Int32Array, start: number, limit: number): number {
  const pixel = pixels[start];
  let end = start + 1;
  while (end < limit && pixels[end] === pixel) end++;
  return end;
}

/** How many pixels have each value. */
function countColours(pixels: Int32Array): Map<number, number> | undefined {
  const uses = new Map<number, number>();
  for (let start = 0, end: number; start < pixels.length; start = end) {
    const pixel = pixels[start] as number;
    end = endOfRun(pixels, start, pixels.length);
    uses.set(pixel, (uses.get(pixel) ?? 0) + end - start);
    if (uses.size > MOST_COLOURS) return;
  }
  return uses;
}

/** The palette's RGB entries, and the index for each pixel value. */
function choosePalette(
  uses: Map<number, number>,
): { entries: Uint8Array[]; indexes: Map<number, number> } | undefined {
  const entries: Uint8Array[] = [];
  const indexes = new Map<number, number>();
  for (const [pixel, count] of [...uses].sort((first, second) => second[1] - first[1])) {
    const rgb = new Uint8Array(Int32Array.of(pixel).buffer, 0, 3);
    const mayShare = uses.size > PALETTE_SIZE && count < FLAT_AREA;
    const near = mayShare ? entries.findIndex((entry) => isNear(entry, rgb)) : -1;
    indexes.set(pixel, near < 0 ? entries.push(rgb) - 1 : near);
    if (entries.length > PALETTE_SIZE) return;
  }
  return { entries, indexes };
}

/** Each row starts with a byte for its filter, which stays 0 for none. */
function indexRows(pixels: Int32Array, width: number, indexes: Map<number, number>): Uint8Array {
  const rows = new Uint8Array(pixels.length + pixels.length / width);
  for (let y = 0; y * width < pixels.length; y++) {
    const rowEnd = (y + 1) * width;
    for (let start = y * width, end: number; start < rowEnd; start = end) {
      end = endOfRun(pixels, start, rowEnd);
      const index = indexes.get(pixels[start] as number) as number;
      // The background, which is most of the card, has the index that the rows start with.
      if (index) for (let at = start; at < end; at++) rows[at + y + 1] = index;
    }
  }
  return rows;
}

function isNear(first: Uint8Array, second: Uint8Array): boolean {
  return first.every((value, at) => Math.abs(value - (second[at] as number)) <= TOLERANCE);
}
