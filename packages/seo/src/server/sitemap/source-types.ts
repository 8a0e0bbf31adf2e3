import type { Maybe } from "../../model/config/seo-config.js";
import type { AppContext, Source, SourceArgs } from "../source.js";
import type { SitemapEntry } from "./entry-types.js";

type Row = Maybe<SitemapEntry | string>;
type Awaitable<T> = T | Promise<T>;

export interface PagedSource<Context> {
  /** How many rows there are. */
  count: number | ((args: SourceArgs<Context>) => Awaitable<number>);
  /**
   * Up to `limit` rows from `offset`, in a stable order. It is called again if it gives fewer.
   * Give `null` in place of a row that should not be listed.
   */
  page: (
    args: SourceArgs<Context> & { offset: number; limit: number },
  ) => Awaitable<readonly Row[]>;
}

export interface CursorSource<Context> {
  /**
   * The rows after `cursor`, in a stable order, and the cursor that follows them or `null` at the end.
   * `cursor` is missing at the start. For a part it comes from the URL, so treat it as a visitor's input.
   * `limit` is a hint: any number of rows will do.
   */
  fromCursor: (
    args: SourceArgs<Context> & { cursor: string | undefined; limit: number },
  ) => Awaitable<{ entries: readonly Row[]; nextCursor: Maybe<string | number | bigint | false> }>;
}

export type ListSource<Context> = Source<Row, Context>;

/** Dynamic pages: a list, an async iterable, a function that gives one, `{ count, page }` or `{ fromCursor }`. */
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
