import { itemsOf, type SourceArgs } from "../source.js";
import { openCursorSource } from "./cursor-source.js";
import {
  BATCH,
  type ListSource,
  type Position,
  type Reader,
  type SitemapSource,
} from "./source-types.js";

/** @param from Where a cursor source starts. */
export async function openSource(
  name: string,
  source: SitemapSource<unknown>,
  args: SourceArgs<unknown>,
  from?: Position,
): Promise<Reader> {
  if ("fromCursor" in source) return openCursorSource(name, source, args, from);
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

async function* readRows(
  name: string,
  source: ListSource<unknown>,
  args: SourceArgs<unknown>,
  start: number,
  end: number,
): AsyncGenerator<unknown[], void> {
  const rows = await itemsOf(`Source "${name}"`, source, args);
  if (Array.isArray(rows)) {
    for (let at = start; at < Math.min(end, rows.length); at += BATCH) {
      args.signal.throwIfAborted();
      yield rows.slice(at, Math.min(end, at + BATCH));
    }
    return;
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
