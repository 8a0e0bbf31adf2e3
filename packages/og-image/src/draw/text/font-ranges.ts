import type { Ranges } from "./face.js";

/** The characters that a TTF or OTF has, by its `cmap` table. Nothing for a font of another kind. */
export function readRanges(font: Uint8Array): Ranges | undefined {
  if (String.fromCharCode(...font.subarray(0, 3)) === "wOF") return;
  const view = new DataView(font.buffer, font.byteOffset, font.length);
  const records = Array.from({ length: view.getUint16(4) }, (_, index) => 12 + 16 * index);
  const record = records.find((at) => String.fromCharCode(...font.subarray(at, at + 4)) === "cmap");
  if (!record) return;

  const cmap = view.getUint32(record + 8);
  const subtables = Array.from(
    { length: view.getUint16(cmap + 2) },
    (_, index) => cmap + view.getUint32(cmap + 8 + 8 * index),
  );
  const full = subtables.find((at) => view.getUint16(at) === 12);
  if (full) return readGroups(view, full);
  const basic = subtables.find((at) => view.getUint16(at) === 4);
  return basic ? readSegments(view, basic) : undefined;
}

/** Format 12, which covers all of Unicode. */
function readGroups(view: DataView, table: number): Ranges {
  const ranges: Ranges = [];
  for (let index = 0; index < view.getUint32(table + 12); index++) {
    const group = table + 16 + 12 * index;
    ranges.push([view.getUint32(group), view.getUint32(group + 4)]);
  }
  return ranges;
}

/** Format 4, which covers the first plane. A segment with a list of glyphs may have gaps. */
function readSegments(view: DataView, table: number): Ranges {
  const columnSize = view.getUint16(table + 6);
  const ranges: Ranges = [];
  // The last segment only marks the end.
  for (let at = 0; at < columnSize - 2; at += 2) {
    const last = view.getUint16(table + 14 + at);
    const first = view.getUint16(table + 16 + columnSize + at);
    const offsetAt = table + 16 + 3 * columnSize + at;
    const offset = view.getUint16(offsetAt);
    if (!offset) ranges.push([first, last]);
    else
      for (let code = first; code <= last; code++)
        if (view.getUint16(offsetAt + offset + 2 * (code - first))) ranges.push([code, code]);
  }
  return ranges;
}
