import type { Maybe } from "../../model/config/seo-config.js";
import type { AppContext, Source, SourceArgs } from "../source.js";
import type { SitemapEntry } from "./entry-types.js";

/** One page of a source: a path or an entry. `null` is skipped. */
type Row = Maybe<SitemapEntry | string>;
/** A value, or a promise of it. */
type Awaitable<T> = T | Promise<T>;

/** The rows that a source's `page` function is asked for. */
type PageRange = {
  /** The number of rows to skip. */
  offset: number;
  /** The most rows to return, which is up to 1,000. */
  limit: number;
};

/** The rows that a source's `fromCursor` function is asked for. */
type CursorRange = {
  /**
   * The `nextCursor` of the previous call, or `undefined` at the start. For a part of the sitemap
   * it comes from the URL, so treat it as a visitor's input.
   */
  cursor: string | undefined;
  /** A suggested number of rows. The function may return more or fewer. */
  limit: number;
};

/** The result of a source's `fromCursor` function. */
type CursorBatch = {
  /** The rows that follow the cursor. */
  entries: readonly Row[];
  /**
   * The cursor for the next call, or `null` after the last row. It may take up to 1,000 characters
   * in a URL.
   */
  nextCursor: Maybe<string | number | bigint | false>;
};

/**
 * A source that is read by offset. When the sitemap is split into parts, its index reads the count
 * and the first 1,000 rows, and each part reads only its own rows.
 */
export interface PagedSource<Context> {
  /** The number of rows in the source, or a function that returns it. */
  count: number | ((args: SourceArgs<Context>) => Awaitable<number>);
  /**
   * Returns up to `limit` rows from `offset`, in a stable order. If it returns fewer, it is called
   * again for the rest. Return `null` in place of a row that should not be listed.
   */
  page: (args: SourceArgs<Context> & PageRange) => Awaitable<readonly Row[]>;
}

/**
 * A source that is read by cursor, as keyset queries and GraphQL connections are. When the sitemap
 * is split into parts, its index reads every row, and each part reads only its own.
 */
export interface CursorSource<Context> {
  /** Returns the rows after `cursor`, in a stable order, and the cursor that follows them. */
  fromCursor: (args: SourceArgs<Context> & CursorRange) => Awaitable<CursorBatch>;
}

/**
 * A source that is always read from its start. When the sitemap is split into parts, its index
 * reads every row, and each part reads up to its own last row.
 */
export type ListSource<Context> = Source<Row, Context>;

/**
 * A set of pages for the sitemap: a list, an async iterable, a function that returns one,
 * `{ count, page }` or `{ fromCursor }`. Use one of the last two for a large catalogue.
 */
export type SitemapSource<Context = AppContext> =
  ListSource<Context> | PagedSource<Context> | CursorSource<Context>;

/** A cursor, and the number of the row that follows it. */
export interface Position {
  cursor: string;
  row: number;
}

/** Any kind of source, opened for one request. */
export interface Reader {
  name: string;
  /** Each language's page has a row of its own, if it is to be listed. */
  hasAllVersions?: boolean;
  /** Known without reading, for a paged source. */
  count?: number;
  /** Batches of the rows from `start` up to `end`. */
  read(start: number, end: number): AsyncGenerator<readonly unknown[], void>;
  /** For a cursor source that has been read: the last position that is not past a row. */
  positionOf?(row: number): Position | undefined;
}

export const BATCH = 1000;
