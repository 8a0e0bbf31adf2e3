import { warn } from "../../model/log.js";
import { writeEntry, type EntryContext } from "./entry.js";
import { entries, index, MAX_BYTES, urlset, type Chunks } from "./files.js";
import { BATCH, type Reader } from "./sources.js";

/** A part's URL names its size, so that it can be served without measuring the source again. */
function partSizes(partSize: number): number[] {
  return [
    partSize,
    ...[20_000, 10_000, 5000, 2000, 1000, 200, 20].filter((size) => size < partSize),
  ];
}

/** How large a source is, and how it would be split. */
interface Survey {
  reader: Reader;
  rows: number;
  bytes: number;
  /** The most rows in a part that keeps every part under 50 MB. */
  size: number | undefined;
  /** Its entries, while everything still fits one file. */
  kept?: string[];
}

/** The root file: every entry if they fit, else an index of parts. */
export async function planRoot(
  readers: Reader[],
  partSize: number,
  href: string,
  context: EntryContext,
  isPrerendered: boolean,
): Promise<Chunks> {
  const single = { ...context, seen: new Set<string>() };
  const room = { rows: partSize, bytes: MAX_BYTES };
  const surveys: Survey[] = [];
  for (const reader of readers) {
    const survey = await (reader.count === undefined ? measure : estimate)(
      reader,
      partSizes(partSize),
      single,
      room,
    );
    room.rows -= survey.rows;
    room.bytes -= survey.bytes;
    surveys.push(survey);
  }
  if (room.rows >= 0 && room.bytes >= 0) {
    return urlset(surveys.map(({ reader, kept }) => kept ?? entries(reader, 0, Infinity, single)));
  }

  if (isPrerendered) {
    warn(
      "The sitemap is an index of parts, and the build is saving it as one file, which will answer for every part too. Leave its path out of `prerender`.",
    );
  }
  return index(
    surveys.flatMap(({ reader: { name }, rows, size }) => {
      if (!size) throw new Error(`The entries of source "${name}" are too large for a sitemap`);
      const suffix = size === partSize ? "" : `&size=${size}`;
      return Array.from(
        { length: Math.ceil(rows / size) },
        (_, part) => `${href}?part=${name}-${part + 1}${suffix}`,
      );
    }),
  );
}

/** For rows that are only measured. */
function forMeasuring({ site, languages }: EntryContext): EntryContext {
  return { site, languages, report() {} };
}

/** Reads a source of unknown length once, keeping no more than one file's worth of it. */
async function measure(
  reader: Reader,
  sizes: number[],
  context: EntryContext,
  room: { rows: number; bytes: number },
): Promise<Survey> {
  const splits = sizes.map((size) => ({ size, bytes: 0, fits: true }));
  const survey: Survey = { reader, rows: 0, bytes: 0, size: undefined, kept: [] };
  // Past one file, the parts report their own bad rows.
  const quiet = forMeasuring(context);

  for await (const rows of reader.read(0, Infinity)) {
    const written = rows.map((row) => {
      const xml = writeEntry(row, survey.kept ? context : quiet);
      for (const split of splits) {
        split.bytes = (survey.rows % split.size ? split.bytes : 0) + xml.length;
        if (split.bytes > MAX_BYTES) split.fits = false;
      }
      survey.rows++;
      survey.bytes += xml.length;
      return xml;
    });
    if (survey.rows > room.rows || survey.bytes > room.bytes) survey.kept = undefined;
    survey.kept?.push(written.join(""));
  }
  return { ...survey, size: splits.find(({ fits }) => fits)?.size };
}

/** Sizes a paged source from its first batch, allowing for later rows of twice that size. */
async function estimate(reader: Reader, sizes: number[], context: EntryContext): Promise<Survey> {
  const rows = reader.count ?? 0;
  const { value: sample = [] } = await reader.read(0, BATCH).next();
  const quiet = forMeasuring(context);
  const sampled = sample.reduce<number>((sum, row) => sum + writeEntry(row, quiet).length, 0);
  const perRow = (2 * sampled) / (sample.length || 1);
  return {
    reader,
    rows,
    bytes: rows * perRow,
    size: sizes.find((size) => size * perRow <= MAX_BYTES),
  };
}

/** The source and rows that a part's URL names, if it is well formed. */
export function parsePart(
  params: URLSearchParams,
  partSize: number,
): { name: string; start: number; end: number } | undefined {
  const [, name, number] = /^([\w-]+)-([1-9]\d{0,4})$/.exec(params.get("part") ?? "") ?? [];
  const size = Number(params.get("size") ?? partSize);
  if (!name || !partSizes(partSize).includes(size)) return;
  return { name, start: (Number(number) - 1) * size, end: Number(number) * size };
}

/** One part, or nothing if the source ends before it. */
export async function planPart(
  reader: Reader,
  start: number,
  end: number,
  context: EntryContext,
): Promise<Chunks | undefined> {
  const rest = entries(reader, start, end, context);
  const first = await rest.next();
  if (first.done) return;
  return (async function* () {
    try {
      yield* urlset([[first.value], rest]);
    } finally {
      await rest.return();
    }
  })();
}
