import { mkdir, writeFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { describe, quote } from "../../base/errors.js";
import type { Card } from "../../card/templates/template.js";
import { themeCard } from "../../route/compose.js";
import type { ImageRoute } from "../../route/og-image.js";
import type { Settings } from "../../route/options/options.js";
import { folderTransport, readBuiltSite, type CardFile } from "./built-site.js";

/** The result of `og.writeFiles`. */
export interface WrittenFiles {
  /** The paths of the image files that were written. */
  files: string[];
  /** How many of those images were drawn, rather than found in a cache. */
  drawn: number;
  /**
   * The HTML files whose card failed or is incomplete, or that hold the app's empty shell and no
   * page. `onError` has been told why.
   */
  failed: string[];
}

/** Writes the cards that a built site's pages name. A card that fails gets the default card's image. */
export async function writeFiles(
  given: string,
  settings: Settings,
  { cards, createScope, capacity }: Omit<ImageRoute, "og">,
): Promise<WrittenFiles> {
  const directory = resolve(given);
  const { cardFiles: wanted, shells } = await readBuiltSite(directory).catch((cause) => {
    throw new Error(`og.writeFiles: ${quote(given)} cannot be read: ${describe(cause)}`, { cause });
  });
  if (!wanted.length) {
    settings.onError(
      new Error(
        `og.writeFiles: no page in ${quote(given)} names a card file. Set \`shareImage: { files: true }\` and the site's origin, and call this after prerendering.`,
      ),
    );
  }
  if (shells[0]) {
    settings.onError(
      new Error(
        `og.writeFiles: ${quote(shells[0])} and ${shells.length - 1} more hold the app's empty shell and not their page. React Router 7 does that with \`ssr: false\` and the flag v8_trailingSlashAwareDataRequests: turn one of them off.`,
      ),
    );
  }
  const home = wanted.find(({ isHome }) => isHome)?.card;
  const defaultCard = settings.defaultCard ?? (home && { ...home, size: undefined });
  const result: WrittenFiles = { files: [], drawn: 0, failed: shells };

  async function write({ file, card, page, site, siteName }: CardFile): Promise<void> {
    const writes: Array<Promise<unknown>> = [];
    const scope = createScope(site, { waitUntil: (work) => void writes.push(work) });
    const transport = folderTransport(directory, site, scope.transport);
    const lastResort = themeCard(settings.siteName ?? siteName);
    const choices = [card, defaultCard, lastResort].filter((choice): choice is Card => !!choice);
    for (const choice of choices) {
      const found = await cards
        .find(choice, { ...scope, transport, format: "jpeg" })
        .catch(() => {});
      if (choice === choices[0] && (!found || found.entry.partial)) result.failed.push(page);
      if (!found) continue;
      await mkdir(dirname(file), { recursive: true });
      await writeFile(file, found.entry.bytes);
      result.files.push(file);
      if (found.status === "miss") result.drawn++;
      break;
    }
    await Promise.all(writes);
  }

  // As many at once as there are workers, so that the queue is never full.
  const queue = wanted.values();
  await Promise.all(
    Array.from({ length: capacity }, async () => {
      for (const cardFile of queue) await write(cardFile);
    }),
  );
  return { ...result, files: result.files.sort(), failed: result.failed.sort() };
}
