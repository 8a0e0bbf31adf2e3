import sax from "sax";
import { decode } from "../decode.js";
import { unzip } from "./unzip.js";

export const MAX_BYTES = 52_428_800;
const MAX_URLS = 50_000;

export interface Entry {
  href: string;
  line: number;
  lastmod?: string;
  alternates?: Array<{ language: string; href: string }>;
}

/** A fault of the whole file. The message completes a sentence that starts with "The sitemap". */
export class SitemapError extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/** By root element: the path of an entry, and its child that holds the URL. Search engines take feeds too. */
const FORMATS = new Map([
  ["urlset", { entry: "urlset/url", url: "loc" }],
  ["sitemapindex", { entry: "sitemapindex/sitemap", url: "loc" }],
  ["rss", { entry: "rss/channel/item", url: "link" }],
  ["feed", { entry: "feed/entry", url: "link" }],
]);

export function parseSitemap(bytes: Buffer): {
  isIndex: boolean;
  isFeed: boolean;
  /** White space comes before the XML declaration. */
  startsLate: boolean;
  entries: Entry[];
} {
  const unzipped = unzip(bytes, MAX_BYTES);
  if (!unzipped) throw new SitemapError("is a damaged gzip file, or over 50 MB unpacked");
  const text = decode(unzipped);
  // The sitemap protocol also allows a text file with one URL on each line.
  const { root, entries } = /^\s*https?:\/\//.test(text)
    ? { root: "urlset", entries: parseList(text) }
    : parseXml(text);
  if (!FORMATS.has(root)) throw new SitemapError("has no <urlset> or <sitemapindex>", 1);
  if (entries.length > MAX_URLS)
    throw new SitemapError("lists over 50,000 URLs", entries[MAX_URLS]?.line);
  const isFeed = root === "rss" || root === "feed";
  return {
    isIndex: root === "sitemapindex",
    isFeed,
    startsLate: /^\s+<\?xml\s/.test(text),
    entries: isFeed ? entries.filter(({ href }) => href) : entries,
  };
}

function parseList(text: string): Entry[] {
  return text
    .split(/\r\n?|\n/)
    .flatMap((line, index) => (line.trim() ? { href: line.trim(), line: index + 1 } : []));
}

function parseXml(text: string): { root: string; entries: Entry[] } {
  const parser = sax.parser(true);
  const path: string[] = [];
  const entries: Entry[] = [];
  let root = "";
  /** The depth of an entry's own children. An image's `loc` lies deeper. */
  let depth = Infinity;
  let field: "href" | "lastmod" | undefined;

  parser.onerror = ({ message }) => {
    throw new SitemapError(`is not well-formed XML (${message.split("\n")[0]})`, parser.line + 1);
  };
  parser.onopentag = ({ name: full, attributes }) => {
    const name = full.replace(/.*:/, "");
    path.push(name);
    root ||= name;
    const format = FORMATS.get(root);
    const entry = entries.at(-1);
    field = undefined;
    if (path.length < 4 && path.join("/") === format?.entry) {
      entries.push({ href: "", line: parser.line + 1 });
      depth = path.length + 1;
    } else if (entry && path.length === depth) {
      const {
        href,
        hreflang,
        rel = "alternate",
      } = attributes as Record<string, string | undefined>;
      if (root === "feed") entry.href ||= (name === "link" && rel === "alternate" && href) || "";
      else if (hreflang !== undefined)
        (entry.alternates ??= []).push({ language: hreflang, href: href ?? "" });
      else if (name === format?.url && !href) field = "href";
      else if (name === "lastmod") field = name;
    }
  };
  parser.onclosetag = () => {
    field = undefined;
    path.pop();
    if (path.length < depth - 1) depth = Infinity;
  };
  parser.ontext = parser.oncdata = (part) => {
    const entry = entries.at(-1);
    if (entry && field) entry[field] = (entry[field] ?? "") + part.trim();
  };
  parser.write(text).close();
  // A copy, since a slice of a string would keep the whole file in memory.
  return { root, entries: structuredClone(entries) };
}
