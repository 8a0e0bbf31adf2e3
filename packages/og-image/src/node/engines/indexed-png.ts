import type { Size } from "../../card/size.js";
import { pngFile } from "./png-file.js";

// Text on flat colour has a few hundred colours, nearly all of them on the edges of letters. At one byte
// for each pixel its PNG is half the size. sharp's `palette` does that too, but takes longer than the drawing.

const PALETTE_SIZE = 256;

/** Past this many colours an image is not flat, and counting stops. */
const MOST_COLOURS = 4096;

/** How far a channel may move, out of 255, so that two colours share an entry of a full palette. */
const TOLERANCE = 6;

/**
 * A colour that covers this many pixels is a flat area and not antialiasing, so it is never
 * approximated.
 */
const FLAT_AREA = 2000;

/**
 * A buffer for one image's runs. It is reused, since each new large buffer brings a full garbage
 * collection nearer.
 */
const RUN_SPACE = new Int32Array(2 * 250_000);

interface Colour {
  rgba: Uint8Array;
  /** How many pixels have it. */
  area: number;
  /** Its entry in the palette, once that is chosen. */
  entry: number;
}

/**
 * An image as runs of one colour, each within a row. A card has tens of thousands of them,
 * so they are kept as numbers: objects would take the collector longer than the encoding takes.
 */
interface Runs {
  colours: Colour[];
  /** For each run, its length and then its colour's place in `colours`. */
  pairs: Int32Array;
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

function readRuns(rgba: Uint8Array, size: Size, most: number): Runs | undefined {
  const pairs = findRuns(rgba.byteOffset % 4 ? new Uint8Array(rgba) : rgba, size);
  if (!pairs) return;
  const places = new Map<number, number>();
  const colours: Colour[] = [];
  for (let at = 0; at < pairs.length; at += 2) {
    const pixel = pairs[at + 1] as number;
    let place = places.get(pixel);
    if (place === undefined) {
      if (colours.length === most) return;
      place = colours.length;
      places.set(pixel, place);
      colours.push({ rgba: new Uint8Array(Int32Array.of(pixel).buffer), area: 0, entry: 0 });
    }
    (colours[place] as Colour).area += pairs[at] as number;
    pairs[at + 1] = place;
  }
  return { colours, pairs };
}

/** Each run's length and pixel. Nothing if there are too many for a flat image. */
function findRuns(rgba: Uint8Array, { width, height }: Size): Int32Array | undefined {
  const bytesOf = (y: number): Uint8Array => rgba.subarray(y * width * 4, (y + 1) * width * 4);
  let [rowStart, count] = [0, 0];
  for (let y = 0; y < height; y++) {
    if (count + 2 * width > RUN_SPACE.length) return;
    const row = bytesOf(y);
    const above = rowStart;
    rowStart = count;
    if (y > 0 && Buffer.compare(row, bytesOf(y - 1)) === 0) {
      RUN_SPACE.copyWithin(count, above, count);
      count += count - above;
    } else count = addRuns(new Int32Array(row.buffer, row.byteOffset, width), count);
  }
  return RUN_SPACE.subarray(0, count);
}

/** Writes a row's runs from `at` on, and gives where they end. */
function addRuns(pixels: Int32Array, at: number): number {
  const { length } = pixels;
  let count = at;
  for (let start = 0, end = 1; start < length; start = end++) {
    const pixel = pixels[start] as number;
    while (end < length && pixels[end] === pixel) end++;
    RUN_SPACE[count++] = end - start;
    RUN_SPACE[count++] = pixel;
  }
  return count;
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
function indexRows({ colours, pairs }: Runs, { width, height }: Size): Uint8Array {
  const indexes = new Uint8Array((width + 1) * height);
  for (let at = 0, start = 0; at < pairs.length; at += 2) {
    if (start % (width + 1) === 0) start++;
    const end = start + (pairs[at] as number);
    const { entry } = colours[pairs[at + 1] as number] as Colour;
    // Entry 0 is the commonest colour, the background. The buffer starts as zeros, so those runs
    // are skipped.
    if (entry && end - start === 1) indexes[start] = entry;
    else if (entry) indexes.fill(entry, start, end);
    start = end;
  }
  return indexes;
}

function isNear(first: Uint8Array, second: Uint8Array): boolean {
  for (let at = 0; at < 3; at++)
    if (Math.abs((first[at] as number) - (second[at] as number)) > TOLERANCE) return false;
  return true;
}
