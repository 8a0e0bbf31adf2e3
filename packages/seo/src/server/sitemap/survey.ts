import type { EntryContext } from "./entry-types.js";
import { writeRows, type Written } from "./entry.js";
import { MAX_ROWS, xmlOf } from "./files.js";
import { BATCH, type Reader } from "./source-types.js";

/** What a file has a limit on. */
export interface Load {
  urls: number;
  bytes: number;
  news: number;
}

export const MEASURES = ["urls", "bytes", "news"] as const;

/** How large a source is, and how it would be split. */
export interface Survey extends Load {
  reader: Reader;
  rows: number;
  /** The most rows in a part that keeps every part within the limits. */
  size: number | undefined;
  /** The newest `lastmod` of each part, where all its rows have been read. */
  lastmods: Array<string | undefined>;
  /** Its entries, while everything still fits one file. */
  kept?: string[];
}

/**
 * The sizes that a part may have, in rows. A part's URL names its size, so that it can be served
 * without measuring the source again.
 */
export function partSizes(partSize: number): number[] {
  const smaller = [20_000, 10_000, 5000, 2000, 1000, 200, 20, 1].filter((size) => size < partSize);
  return [partSize, ...smaller];
}

/** @param room What is left of one file. */
export function surveySource(
  reader: Reader,
  limits: Load,
  context: EntryContext,
  room: Load,
): Promise<Survey> {
  return reader.count === undefined
    ? measure(reader, limits, context, room)
    : estimate(reader, limits, context);
}

/** For rows that are only measured. */
function forMeasuring(context: EntryContext): EntryContext {
  return { ...context, seen: undefined, mergeIntoPage: undefined, report() {} };
}

/** One way to split a source, with the load of its last part so far. */
interface Split extends Load {
  size: number;
  fits: boolean;
  newest: Array<{ lastmod: string; time: number } | undefined>;
}

function splitOf(size: number): Split {
  return { size, urls: 0, bytes: 0, news: 0, fits: true, newest: [] };
}

function addRow(splits: Split[], number: number, row: Written, limits: Load): void {
  const { xml, urls, news, lastmod } = row;
  const dated = lastmod && { lastmod, time: Date.parse(lastmod) };
  for (const split of splits) {
    if (!split.fits) continue;
    if (number % split.size === 0) split.urls = split.bytes = split.news = 0;
    split.urls += urls;
    split.bytes += xml.length;
    split.news += news;
    // One row's languages stay together, also where they outnumber `partSize`.
    const hasTooMany = split.size > 1 && split.urls > limits.urls;
    if (hasTooMany || split.bytes > limits.bytes || split.news > limits.news) split.fits = false;

    const part = Math.floor(number / split.size);
    if (dated && part < MAX_ROWS && dated.time > (split.newest[part]?.time ?? -Infinity))
      split.newest[part] = dated;
  }
}

/** Reads a source of unknown length once, keeping no more than one file's worth of it. */
async function measure(
  reader: Reader,
  limits: Load,
  context: EntryContext,
  room: Load,
): Promise<Survey> {
  const splits = partSizes(limits.urls).map(splitOf);
  const total = { rows: 0, urls: 0, bytes: 0, news: 0 };
  let kept: string[] | undefined = [];
  // Past one file, the parts report their own bad rows.
  const quiet = forMeasuring(context);

  for await (const rows of reader.read(0, Infinity)) {
    const written = writeRows(rows, kept ? context : quiet, reader.hasAllVersions);
    for (const row of written) {
      addRow(splits, total.rows++, row, limits);
      total.urls += row.urls;
      total.bytes += row.xml.length;
      total.news += row.news;
    }
    if (MEASURES.some((measure) => total[measure] > room[measure])) kept = undefined;
    kept?.push(xmlOf(written));
  }
  const split = splits.find(({ fits }) => fits);
  return { ...total, reader, kept, size: split?.size, lastmods: lastmodsOf(split) };
}

/** Sizes a paged source from its first batch, allowing for later rows of twice that size. */
async function estimate(reader: Reader, limits: Load, context: EntryContext): Promise<Survey> {
  const rows = reader.count ?? 0;
  const { value: sample = [] } = await reader.read(0, BATCH).next();
  const written = writeRows(sample, {
    ...forMeasuring(context),
    mergeIntoPage: context.mergeIntoPage,
  });
  const bytesPerRow = (2 * xmlOf(written).length) / (sample.length || 1);
  const urlsPerRow = Math.max(1, ...written.map(({ urls }) => urls));
  const isNews = written.some(({ news }) => news > 0);
  const size = partSizes(limits.urls).find(
    (size) =>
      (size === 1 || size * urlsPerRow <= limits.urls) &&
      size * bytesPerRow <= limits.bytes &&
      !(isNews && size > limits.news),
  );

  const split = splitOf(size ?? 1);
  written.forEach((row, number) => addRow([split], number, row, limits));
  const wholeParts = sample.length < rows ? Math.floor(sample.length / split.size) : Infinity;
  return {
    reader,
    rows,
    size,
    urls: rows * urlsPerRow,
    bytes: rows * bytesPerRow,
    news: isNews ? rows : 0,
    lastmods: lastmodsOf(split).slice(0, wholeParts),
  };
}

function lastmodsOf(split: Split | undefined): Survey["lastmods"] {
  return Array.from(split?.newest ?? [], (newest) => newest?.lastmod);
}
