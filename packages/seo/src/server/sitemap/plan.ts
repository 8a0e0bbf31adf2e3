import type { Chunks } from "../stream.js";
import { warn } from "../../model/log.js";
import { MAX_CURSOR } from "./cursor-source.js";
import type { EntryContext } from "./entry-types.js";
import { entries, index, urlset } from "./files.js";
import { MAX_NEWS } from "./news.js";
import type { PageList } from "./page-list.js";
import type { Position, Reader } from "./source-types.js";
import { MEASURES, partSizes, surveySource, type Load, type Survey } from "./survey.js";

/** The root file: every entry if they fit, else an index of parts. */
export async function planRoot(
  pages: PageList,
  sources: Reader[],
  limits: Load,
  href: string,
  context: EntryContext,
  isPrerendered: boolean,
): Promise<Chunks> {
  const seen = new Set<string>();
  const room = { ...limits };
  const surveys: Survey[] = [];
  // The static pages are written first but read last, when the sources' rows have added to them.
  for (const reader of [...sources, pages.reader]) {
    const mergeIntoPage = reader === pages.reader ? undefined : pages.merge;
    const survey = await surveySource(reader, limits, { ...context, seen, mergeIntoPage }, room);
    for (const measure of MEASURES) room[measure] -= survey[measure];
    if (reader === pages.reader) surveys.unshift(survey);
    else surveys.push(survey);
  }

  if (MEASURES.every((measure) => room[measure] >= 0)) {
    const counted = surveys.reduce((sum, { kept, news }) => sum + (kept ? news : 0), 0);
    const newsRoom = { left: limits.news - counted };
    const rest = { ...context, seen, newsRoom, mergeIntoPage: pages.skip };
    const sections = surveys.map(({ reader, kept }) => kept ?? entries(reader, 0, Infinity, rest));
    return urlset([...sections, reportIfEmpty(seen, context)]);
  }

  if (isPrerendered) {
    warn(
      "The sitemap is an index of parts, and the build is saving it as one file, which will answer for every part too. Leave its path out of `prerender`.",
    );
  }
  return index(surveys.flatMap((survey) => partsOf(survey, href, limits.urls)));
}

/** A last section with no entries, which is reached when all the others have been written. */
function* reportIfEmpty(seen: Set<string>, { report }: EntryContext): Generator<string> {
  if (seen.size === 0)
    report(
      "it has no URL, which search engines call an error. Give `routes`, or a source with rows",
    );
  yield "";
}

function partsOf(
  { reader: { name, positionOf }, rows, size, lastmods }: Survey,
  href: string,
  partSize: number,
): Array<{ href: string; lastmod?: string }> {
  if (!size) throw new Error(`The entries of source "${name}" are too large for a sitemap`);
  const suffix = size === partSize ? "" : `&size=${size}`;
  return Array.from({ length: Math.ceil(rows / size) }, (_, part) => {
    const from = positionOf?.(part * size);
    const resume = from
      ? `&${new URLSearchParams({ row: `${from.row}`, cursor: from.cursor })}`
      : "";
    return { href: `${href}?part=${name}-${part + 1}${suffix}${resume}`, lastmod: lastmods[part] };
  });
}

/** The source and rows that a part's URL names, if it is well formed. */
export function parsePart(
  params: URLSearchParams,
  partSize: number,
): { name: string; start: number; end: number; from?: Position } | undefined {
  const [, name, number] = /^([\w-]+)-([1-9]\d{0,4})$/.exec(params.get("part") ?? "") ?? [];
  const size = Number(params.get("size") ?? partSize);
  if (!name || !partSizes(partSize).includes(size)) return;
  const part = { name, start: (Number(number) - 1) * size, end: Number(number) * size };
  const [cursor, row] = [params.get("cursor"), Number(params.get("row") ?? NaN)];
  if (cursor === null) return part;
  if (
    cursor &&
    cursor.length <= MAX_CURSOR &&
    Number.isInteger(row) &&
    row >= 0 &&
    row <= part.start
  )
    return { ...part, from: { cursor, row } };
}

/** One part, or nothing if the source ends before it. */
export async function planPart(
  reader: Reader,
  start: number,
  end: number,
  context: EntryContext,
): Promise<Chunks | undefined> {
  const rest = entries(reader, start, end, {
    ...context,
    seen: new Set(),
    newsRoom: { left: MAX_NEWS },
  });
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
