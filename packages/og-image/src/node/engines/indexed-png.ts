import type { Size } from "../../card/size.js";
import { pngFile } from "./png-file.js";

// Text on flat colour has a few hundred colours, nearly all of them on the edges of letters. At one byte
// for each pixel its PNG is half the size. sharp's `palette` does that too, but takes longer than the drawing.

const PALETTE_SIZE = 256;

/** Past this many colours an image is not flat, and counting stops. */
const MOST_COLOURS = 4096;

/** How far a channel may move, out of 255, so that two colours share an entry of a full palette. */
const TOLERANCE = 6;

/** A colour that this many pixels have is no mere edge, and never moves. */
const FLAT_AREA = 2000;

interface Colour {
  rgba: Uint8Array;
  /** How many pixels have it. */
  area: number;
  /** Its entry in the palette, once that is chosen. */
  entry: number;
}

/** An image as runs of one colour. No run goes past the end of a row. */
interface Runs {
  colours: Colour[];
  /** Rows that are alike, one below the other, are one list. */
  rows: Array<Array<{ colour: Colour; start: number; end: number }>>;
}

/**
 * A PNG with a palette, from RGBA pixels. Nothing if they are not opaque, or have too many colours for one.
 * @param isExact No colour may move to make room.
 */
export function indexedPng(rgba: Uint8Array, size: Size, isExact = false): Uint8Array | undefined {
  const runs = readRuns(rgba, size, isExact ? PALETTE_SIZE : MOST_COLOURS);
  if (!runs?.colours.every((colour) => colour.rgba[3] === 255)) return;
  const palette = choosePalette(runs.colours);
  return palette && pngFile(indexRows(runs, size), size, Buffer.concat(palette));
}

function readRuns(rgba: Uint8Array, { width, height }: Size, most: number): Runs | undefined {
  const bytes = rgba.byteOffset % 4 ? new Uint8Array(rgba) : rgba;
  const bytesOf = (y: number): Uint8Array => bytes.subarray(y * width * 4, (y + 1) * width * 4);
  const colours = new Map<number, Colour>();
  const rows: Runs["rows"] = [];
  let row: Runs["rows"][number] = [];

  for (let y = 0; y < height; y++) {
    const isRepeat = y > 0 && Buffer.compare(bytesOf(y), bytesOf(y - 1)) === 0;
    if (!isRepeat)
      row = readRow(new Int32Array(bytes.buffer, bytesOf(y).byteOffset, width), colours);
    if (colours.size > most) return;
    for (const { colour, start, end } of row) colour.area += end - start;
    rows.push(row);
  }
  return { colours: [...colours.values()], rows };
}

/** Adds the row's new colours to `colours`. */
function readRow(pixels: Int32Array, colours: Map<number, Colour>): Runs["rows"][number] {
  const row = [];
  for (let start = 0, end = 1; start < pixels.length; start = end++) {
    const pixel = pixels[start] as number;
    while (end < pixels.length && pixels[end] === pixel) end++;
    let colour = colours.get(pixel);
    if (!colour) {
      colour = { rgba: new Uint8Array(Int32Array.of(pixel).buffer), area: 0, entry: 0 };
      colours.set(pixel, colour);
    }
    row.push({ colour, start, end });
  }
  return row;
}

/** The palette's RGB entries. It sets each colour's `entry`. */
function choosePalette(colours: Colour[]): Uint8Array[] | undefined {
  const entries: Uint8Array[] = [];
  for (const colour of colours.toSorted((first, second) => second.area - first.area)) {
    const rgb = colour.rgba.subarray(0, 3);
    const mayShare = colours.length > PALETTE_SIZE && colour.area < FLAT_AREA;
    const near = mayShare ? entries.findIndex((entry) => isNear(entry, rgb)) : -1;
    colour.entry = near < 0 ? entries.push(rgb) - 1 : near;
    if (entries.length > PALETTE_SIZE) return;
  }
  return entries;
}

/** Each row starts with a byte for its filter, which stays 0 for none. */
function indexRows({ rows }: Runs, { width, height }: Size): Uint8Array {
  const indexes = new Uint8Array((width + 1) * height);
  for (const [y, row] of rows.entries()) {
    const offset = y * (width + 1) + 1;
    for (const { colour, start, end } of row) {
      // The background, which is most of the image, has the entry that the rows start with.
      if (colour.entry) for (let x = start; x < end; x++) indexes[offset + x] = colour.entry;
    }
  }
  return indexes;
}

function isNear(first: Uint8Array, second: Uint8Array): boolean {
  return first.every((value, at) => Math.abs(value - (second[at] as number)) <= TOLERANCE);
}
