import type { Maybe } from "../../model/config/seo-config.js";
import type { SitemapEntry } from "./entry.js";

type Row = Maybe<SitemapEntry | string>;
type Rows = Iterable<Row> | AsyncIterable<Row>;
type Awaitable<T> = T | Promise<T>;

export interface SourceArgs {
  request: Request;
  /** The loader's `context`. */
  context: unknown;
  /** The origin whose sitemap this is. */
  origin: string;
  /** Aborts when the client leaves. */
  signal: AbortSignal;
}

interface PagedSource {
  /** How many rows there are. */
  count: number | ((args: SourceArgs) => Awaitable<number>);
  /**
   * Up to `limit` rows from `offset`, in a stable order. It is called again if it gives fewer.
   * Give `null` in place of a row that should not be listed.
   */
  page: (args: SourceArgs & { offset: number; limit: number }) => Awaitable<readonly Row[]>;
}

/** Dynamic pages: a list, an async iterable, a function that gives one, or a count and a page function. */
export type SitemapSource = Rows | ((args: SourceArgs) => Awaitable<Rows>) | PagedSource;

/** Any kind of source, opened for one request. */
export interface Reader {
  name: string;
  /** Known without reading, for a paged source. */
  count?: number;
  /** Batches of the rows from `start` up to `end`. */
  read(start: number, end: number): AsyncGenerator<readonly unknown[], void>;
}

export const BATCH = 1000;

export async function openSource(
  name: string,
  source: SitemapSource,
  args: SourceArgs,
): Promise<Reader> {
  if (!("page" in source))
    return { name, read: (start, end) => readRows(name, source, args, start, end) };

  const count = typeof source.count === "function" ? await source.count(args) : source.count;
  if (!Number.isSafeInteger(count) || count < 0)
    throw new Error(`The count of source "${name}" is ${count}, not a whole number`);
  // The first batch is read to size the parts, and again to write them.
  let first: readonly unknown[] | undefined;
  return {
    name,
    count,
    async *read(start, end) {
      const stop = Math.min(end, count);
      for (let offset = start; offset < stop;) {
        args.signal.throwIfAborted();
        const limit = Math.min(BATCH, stop - offset);
        const rows = (!offset && first) || (await source.page({ ...args, offset, limit }));
        if (!rows?.length)
          throw new Error(
            `Source "${name}" counts ${count} rows, but gave none from row ${offset}`,
          );
        if (!offset) first = rows;
        yield rows.slice(0, limit);
        offset += rows.length;
      }
    },
  };
}

const spent = new WeakSet<object>();

async function* readRows(
  name: string,
  source: Exclude<SitemapSource, PagedSource>,
  args: SourceArgs,
  start: number,
  end: number,
): AsyncGenerator<unknown[], void> {
  const rows = typeof source === "function" ? await source(args) : source;
  if (typeof rows !== "object" || !rows)
    throw new Error(`Source "${name}" gave no list or iterable`);
  if (Array.isArray(rows)) {
    for (let at = start; at < Math.min(end, rows.length); at += BATCH) {
      args.signal.throwIfAborted();
      yield rows.slice(at, Math.min(end, at + BATCH));
    }
    return;
  }
  // A finished generator looks like an empty catalogue.
  if ("next" in rows || "getReader" in rows || "pipe" in rows) {
    if (spent.has(rows))
      throw new Error(`Source "${name}" can be read only once: pass the function that makes it`);
    spent.add(rows);
  }

  let batch: unknown[] = [];
  let index = 0;
  for await (const row of rows) {
    if (index >= start) batch.push(row);
    if (++index >= end) break;
    if (index % 100 === 0) args.signal.throwIfAborted();
    if (batch.length === BATCH) {
      yield batch;
      batch = [];
    }
  }
  if (batch.length) yield batch;
}
