import type { SourceArgs } from "../source.js";
import { fields, text } from "../../model/values.js";
import { BATCH, type CursorSource, type Position, type Reader } from "./source-types.js";

/** So that a part's URL stays under the protocol's 2,048 characters. */
export const MAX_CURSOR = 1024;

/** @param from Where to start, if the index has said so in the part's URL. */
export function openCursorSource(
  name: string,
  source: CursorSource<unknown>,
  args: SourceArgs<unknown>,
  from: Position | undefined,
): Reader {
  /** The start of each batch that has been read, apart from the first. */
  const positions: Position[] = [];
  return {
    name,
    positionOf: (row) => positions.filter((position) => position.row <= row).at(-1),
    async *read(start, end) {
      let { cursor, row } = from ?? { cursor: undefined, row: 0 };
      const used = new Set([cursor]);
      while (row < end) {
        args.signal.throwIfAborted();
        const batch = fields(await source.fromCursor({ ...args, cursor, limit: BATCH }));
        const { entries, nextCursor } = batch;
        if (!Array.isArray(entries))
          throw new Error(`Source "${name}" gave no list as \`entries\``);
        if (!("nextCursor" in batch))
          throw new Error(`Source "${name}" gave no \`nextCursor\`. Give null at the end`);
        const wanted = entries.slice(Math.max(start - row, 0), end - row);
        if (wanted.length) yield wanted;
        row += entries.length;
        if (nextCursor == null || nextCursor === false || nextCursor === "") return;

        cursor = typeof nextCursor === "string" ? nextCursor : text(nextCursor);
        if (!cursor || `${new URLSearchParams({ cursor })}`.length > MAX_CURSOR)
          throw new Error(
            `The \`nextCursor\` of source "${name}" must be a number, or a string of under 1,000 characters once it is in a URL`,
          );
        if (used.has(cursor))
          throw new Error(
            `Source "${name}" gave the cursor ${JSON.stringify(cursor)} twice. Give null at the end`,
          );
        used.add(cursor);
        positions.push({ cursor, row });
      }
    },
  };
}
