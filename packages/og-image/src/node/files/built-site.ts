import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join, sep } from "node:path";
import type { Card } from "../../card/templates/template.js";
import { readHead } from "../../route/fetch/read-head.js";
import type { Transport } from "../../route/fetch/transport.js";
import type { Domain } from "../../route/site.js";

/** A card that a built page names as a file. */
export interface CardFile {
  /** Where it goes. */
  file: string;
  /** Missing for the default card. */
  card?: Card;
  /** The first HTML file that names it. */
  page: string;
  site: Domain;
  siteName?: string;
  /** That file is the home page. */
  isHome: boolean;
}

/** The path that `shareImage.files` gives a card, after the basename. */
const CARD_PATH = /^(.*)\/og-images\/(\w+\.jpg)$/;

export interface BuiltSite {
  /** The card files that the pages name, without duplicates. */
  cardFiles: CardFile[];
  /** The HTML files that stand for a page, but hold a single-page app's empty shell. */
  shells: string[];
}

/** Reads the HTML files in a folder. */
export async function readBuiltSite(directory: string): Promise<BuiltSite> {
  const shells: string[] = [];
  const found = new Map<string, CardFile>();
  const names = await readdir(directory, { recursive: true });
  for (const page of names.filter((name) => name.endsWith(".html")).sort()) {
    // A folder's name may end in `.html` too, and is then read as an empty page.
    const html = await readFile(join(directory, page)).catch(unlessMissing);
    const { card, image = "", siteName } = await readHead(new Response(html));
    const url = URL.canParse(image) ? new URL(image) : undefined;
    const [, basename, name] = CARD_PATH.exec(url?.pathname ?? "") ?? [];
    if (!url || basename === undefined || !name) continue;

    // React Router puts pages under the basename. Other builds leave that to the host.
    const nested = inside(directory, basename);
    const root = nested && existsSync(nested) ? nested : directory;
    const file = join(root, "og-images", name);
    const isHome = join(directory, page) === join(root, "index.html");
    if (!isHome && page.endsWith(`${sep}index.html`) && html?.includes('"isSpaMode":true'))
      shells.push(page);
    if (isHome || !found.has(file))
      found.set(file, {
        file,
        card,
        page,
        isHome,
        siteName,
        site: { origin: url.origin, basename },
      });
  }
  return { cardFiles: [...found.values()], shells };
}

/** Takes the site's own photos from the folder, since the site is not live yet. */
export function folderTransport(directory: string, site: Domain, fallback: Transport): Transport {
  return async (request) => {
    const { origin, pathname } = new URL(request.url);
    if (origin !== site.origin) return fallback(request);
    // Public files are at the top of the folder, also when pages are under the basename.
    const isUnderBase = pathname.startsWith(`${site.basename}/`);
    for (const path of [pathname, pathname.slice(isUnderBase ? site.basename.length : 0)]) {
      const file = inside(directory, path);
      const bytes = file && (await readFile(file).catch(unlessMissing));
      if (bytes) return new Response(bytes);
    }
    return fallback(request);
  };
}

/** The file for a URL's path, unless that is outside the folder. */
function inside(directory: string, pathname: string): string | undefined {
  try {
    const file = join(directory, decodeURIComponent(pathname));
    if ((file + sep).startsWith(directory + sep)) return file;
  } catch {
    // A stray `%`.
  }
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (!/^(ENOENT|ENOTDIR|EISDIR)$/.test(error.code ?? "")) throw error;
}
