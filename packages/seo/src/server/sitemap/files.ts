import type { Chunks } from "../stream.js";
import { element, escapeUrl, PROLOGUE } from "../xml.js";
import type { EntryContext } from "./entry-types.js";
import { writeRows, type Written } from "./entry.js";
import { BATCH, type Reader } from "./source-types.js";

const NAMESPACE = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"';
const OPEN = `${PROLOGUE}<urlset ${NAMESPACE} xmlns:image="http://www.google.com/schemas/sitemap-image/1.1" xmlns:video="http://www.google.com/schemas/sitemap-video/1.1" xmlns:news="http://www.google.com/schemas/sitemap-news/0.9" xmlns:xhtml="http://www.w3.org/1999/xhtml">\n`;
const CLOSE = "</urlset>\n";

export const MAX_ROWS = 50_000;
/**
 * The most bytes of entries in a file: 50 million (rather than 50 MiB), less the opening and
 * closing tags.
 */
export const MAX_BYTES: number = 50_000_000 - OPEN.length - CLOSE.length;

/** The entries of one stretch of a source. */
export async function* entries(
  reader: Reader,
  start: number,
  end: number,
  context: EntryContext,
): Chunks {
  for await (const rows of reader.read(start, end)) {
    yield xmlOf(writeRows(rows, context, reader.hasAllVersions));
  }
}

export function xmlOf(rows: Written[]): string {
  return rows.map(({ xml }) => xml).join("");
}

/** Wraps entries. Nothing is written before the first batch, so an early failure can be a 500. */
export async function* urlset(sections: Array<AsyncIterable<string> | Iterable<string>>): Chunks {
  let opening = OPEN;
  let bytes = 0;
  for (const section of sections) {
    for await (const chunk of section) {
      bytes += chunk.length;
      if (bytes > MAX_BYTES) {
        throw new Error(
          `A sitemap file passed 50 MB, since later rows are far larger than the first ${BATCH}: lower \`partSize\``,
        );
      }
      yield opening + chunk;
      opening = "";
    }
  }
  yield opening + CLOSE;
}

export async function* index(parts: Array<{ href: string; lastmod?: string }>): Chunks {
  if (parts.length > MAX_ROWS)
    throw new Error("A sitemap index holds at most 50,000 parts: raise `partSize`");
  const items = parts.map(
    ({ href, lastmod }) =>
      `<sitemap><loc>${escapeUrl(href)}</loc>${element("lastmod", lastmod)}</sitemap>\n`,
  );
  yield `${PROLOGUE}<sitemapindex ${NAMESPACE}>\n${items.join("")}</sitemapindex>\n`;
}
