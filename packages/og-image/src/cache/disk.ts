import { randomUUID } from "node:crypto";
import { mkdir, readdir, readFile, rename, rm, stat, utimes, writeFile } from "node:fs/promises";
import { join } from "node:path";
import * as z from "zod";
import { parseOptions } from "../base/parse-options.js";
import type { CacheStore } from "./store.js";

/** The options of `diskCache`. */
export interface DiskCacheOptions {
  /**
   * The folder for the cards, which is created if it is missing. Several processes may share it,
   * and other files in it are left alone.
   */
  directory: string;
  /**
   * The most bytes to keep. Past it, the entries that were used longest ago are removed.
   * @default 512 MiB
   */
  maxBytes?: number;
}

const schema = z.strictObject({
  directory: z.string().min(1),
  maxBytes: z
    .int()
    .positive()
    .default(512 * 1024 * 1024),
});

const OWN_FILE = /^[\da-f]{64}\.card(\.[\w-]+\.tmp)?$/;
/** A temporary file this old belongs to a process that died. */
const ABANDONED = 60_000;

/**
 * Creates a store that keeps cards in a folder, for the `cache` option of `createOgImage`.
 * @example const og = createOgImage({ ...site, cache: diskCache({ directory: ".cache/cards" }) });
 */
export function diskCache(options: DiskCacheOptions): CacheStore {
  const { directory, maxBytes } = parseOptions("diskCache", schema, options);
  const pathOf = (key: string): string => join(directory, `${key}.card`);
  // Each sweep frees a tenth of the room, and the next comes when that much has been written.
  const slack = maxBytes / 10;
  let written = Infinity;
  let failure: unknown;
  let sweeping: Promise<unknown> = Promise.resolve();

  return {
    async get(key) {
      try {
        const bytes = await readFile(pathOf(key));
        await utimes(pathOf(key), new Date(), new Date()).catch(() => {});
        return bytes;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
      }
    },
    async set(key, value) {
      if (failure) {
        const cause = failure;
        failure = undefined;
        throw new Error("old entries could not be removed", { cause });
      }
      if (value.length > maxBytes - slack) return;
      await mkdir(directory, { recursive: true });
      const temporary = `${pathOf(key)}.${randomUUID()}.tmp`;
      try {
        await writeFile(temporary, value);
        await rename(temporary, pathOf(key));
      } finally {
        await rm(temporary, { force: true });
      }
      if ((written += value.length) <= slack) return;
      written = 0;
      // Not awaited: a large folder takes longer to sweep than a write may take.
      sweeping = sweeping
        .then(() => sweep(directory, maxBytes - slack))
        .catch((error: unknown) => (failure = error));
    },
    delete: (key) => rm(pathOf(key), { force: true }),
    close: () => sweeping,
  };
}

async function sweep(directory: string, room: number): Promise<void> {
  const paths = (await readdir(directory))
    .filter((name) => OWN_FILE.test(name))
    .map((name) => join(directory, name));
  // Another process may remove a file first.
  const found = await Promise.all(
    paths.map((path) =>
      stat(path).then(
        ({ size, mtimeMs }) => [{ path, size, mtimeMs }],
        () => [],
      ),
    ),
  );
  let used = 0;
  for (const { path, size, mtimeMs } of found.flat().sort((a, b) => b.mtimeMs - a.mtimeMs)) {
    if (path.endsWith(".tmp") ? mtimeMs < Date.now() - ABANDONED : (used += size) > room)
      await rm(path, { force: true });
  }
}
