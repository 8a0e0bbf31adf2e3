import { alternates as readAlternates } from "../../head/read/alternates.js";
import { resolveAlternates } from "../../head/resolve/alternates.js";
import { quietly } from "../../model/problems/scope.js";
import { list, text, type Fields } from "../../model/values.js";
import { FREQUENCIES, type EntryContext } from "./entry-types.js";
import { faultOf, locate, type Located } from "./locate.js";
import { writeImages, writeVideo } from "./media.js";
import { writeNews } from "./news.js";
import { quote } from "../quote.js";
import { element, escapeUrl, w3cDate } from "../xml.js";

/** What one row gives. */
export interface Written {
  /** Its `<url>` elements, all ASCII. A row that is skipped has none. */
  xml: string;
  urls: number;
  news: number;
  lastmod?: string;
}

export type Link = { language: string; url: string };

const SKIPPED: Written = { xml: "", urls: 0, news: 0 };

/**
 * Writes a batch of rows.
 * @param hasAllVersions Each language's page has a row of its own, or was left out for a reason.
 */
export function writeRows(
  rows: readonly unknown[],
  context: EntryContext,
  hasAllVersions = false,
): Written[] {
  let listed: Set<string | undefined> | undefined;
  function hasOwnRow(url: string): boolean {
    listed ??= new Set(rows.map((row) => locate(row, { ...context, report() {} })?.loc));
    return listed.has(url);
  }
  // Search engines count an hreflang link only if its target has an entry that links back.
  const needsEntry = (url: string): boolean =>
    !hasAllVersions &&
    !context.seen?.has(url) &&
    !hasOwnRow(url) &&
    !context.mergeIntoPage?.(url, {}) &&
    !faultOf(url, context) &&
    !context.isExcluded?.(url);
  return rows.map((row) => {
    const located = locate(row, context);
    return located ? writeRow(located, needsEntry, context) : SKIPPED;
  });
}

function writeRow(
  row: Located,
  needsEntry: (url: string) => boolean,
  context: EntryContext,
): Written {
  const { loc, entry } = row;
  if (context.mergeIntoPage?.(loc, entry) || context.seen?.has(loc)) return SKIPPED;
  context.seen?.add(loc);

  const links = linksOf(row, context);
  const lastmod = readField("lastmod", entry, loc, context);
  const shared =
    element("lastmod", lastmod) +
    element("changefreq", readField("changefreq", entry, loc, context)) +
    element("priority", readField("priority", entry, loc, context)) +
    writeImages(entry.images, loc, context) +
    links.map(writeLink).join("");
  // Videos and news are in one language, so the entries of the other languages do not repeat them.
  const videos = list(entry.videos).map((video) => writeVideo(video, loc, context));
  const news = entry.news == null ? "" : writeNews(entry.news, loc, context);

  let xml = writeUrl(loc, shared + videos.join("") + news);
  const written = [loc];
  for (const { url } of links) {
    if (written.includes(url) || !needsEntry(url)) continue;
    written.push(url);
    context.seen?.add(url);
    xml += writeUrl(url, shared);
  }
  return { xml, urls: written.length, news: news ? 1 : 0, lastmod };
}

function writeUrl(loc: string, children: string): string {
  return `<url><loc>${escapeUrl(loc)}</loc>${children}</url>\n`;
}

/**
 * The protocol's optional fields, each with its converter and with what a warning says was
 * expected.
 */
const FIELDS = {
  lastmod: { convert: w3cDate, expected: "valid date" },
  changefreq: {
    convert: (value: unknown) => FREQUENCIES.find((name) => name === text(value)?.toLowerCase()),
    expected: `frequency (${FREQUENCIES.join(", ")})`,
  },
  priority: {
    convert(value: unknown) {
      const priority = Number(text(value));
      return priority >= 0 && priority <= 1
        ? priority.toFixed(4).replace(/0{1,3}$/, "")
        : undefined;
    },
    expected: "number from 0 to 1",
  },
};

function readField(
  name: keyof typeof FIELDS,
  entry: Fields,
  loc: string,
  { report }: EntryContext,
): string | undefined {
  const value = entry[name];
  if (value == null) return;
  const { convert, expected } = FIELDS[name];
  const content = convert(value);
  if (!content) report(`left out the ${name} of ${loc}: ${quote(value)} is no ${expected}`);
  return content;
}

function linksOf({ loc, policy, entry }: Located, context: EntryContext): Link[] {
  const { alternates = context.defaults.alternates } = entry;
  if (alternates == null) return [];
  const links = quietly(() =>
    resolveAlternates(readAlternates(alternates, "alternates"), policy, loc),
  );
  if (Array.isArray(alternates) && links.length < list(alternates).length)
    context.report(`left out an alternate of ${loc}: its language or URL is invalid or repeated`);
  return withRoutes(links, loc, context);
}

/** The links that lead to one of the app's routes, or to another site. */
export function withRoutes(links: Link[], loc: string, context: EntryContext): Link[] {
  const kept = links.filter(({ url }) => {
    const fault = context.hasMoved?.(url)
      ? "it has moved or is gone"
      : context.lacksVersion(loc, url) && "no route serves it";
    if (fault) context.report(`left out the alternate ${url} of ${loc}: ${fault}`);
    return !fault;
  });
  return withoutLoneLinks(kept, links);
}

/** Once the other languages have gone, a page's links to itself say nothing. */
export function withoutLoneLinks(kept: Link[], all: Link[]): Link[] {
  const isAlone = kept.length < all.length && new Set(kept.map(({ url }) => url)).size < 2;
  return isAlone ? [] : kept;
}

function writeLink({ language, url }: Link): string {
  return `<xhtml:link rel="alternate" hreflang="${language}" href="${escapeUrl(url)}"/>`;
}
