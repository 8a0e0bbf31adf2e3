import sax from "sax";
import { decode } from "../../decode.js";
import type { Crawl } from "../context.js";
import { unzip } from "../unzip.js";

/** The children of an entry that the audit reads, without their namespace. */
const FIELDS = [
  "id",
  "guid",
  "link",
  "price",
  "sale_price",
  "sale_price_effective_date",
  "availability",
] as const;

type Field = (typeof FIELDS)[number];

export type FeedEntry = { line: number } & Partial<Record<Field, string>>;

/** The path of an entry in RSS 2.0, Atom and RSS 1.0. */
const ENTRIES = ["rss/channel/item", "feed/entry", "RDF/item"];

/** A fault of the whole file. The message completes a sentence that starts with "The feed". */
export class FeedError extends Error {
  constructor(
    message: string,
    readonly line?: number,
    /**
     * The audit could not read the feed, for example for lack of access, so the feed itself may be
     * fine.
     */
    readonly isUnchecked = false,
  ) {
    super(message);
  }
}

/** Requests a feed and gives its entries. Throws a FeedError if it cannot. */
export async function readFeed(
  url: string,
  megabytes: number,
  { client }: Crawl,
): Promise<FeedEntry[]> {
  const maxBytes = megabytes * 1e6;
  const { status, problem, redirect, unchecked, body, cut } = await client.follow(url, {
    maxBytes,
  });
  const notRead = (reason: string): FeedError =>
    new FeedError(`was not read: ${reason}`, undefined, true);
  if (unchecked === "max-time") throw notRead("the audit reached --max-time");
  if (unchecked) throw notRead("it is not prerendered");
  if (redirect) throw notRead(`it redirects to ${redirect}, which needs --allow-origin`);
  if ([401, 403, 429].includes(status)) throw notRead(`it answers ${status}`);
  if (status !== 200) throw new FeedError(problem ?? `answers ${status}`);
  if (cut) throw notRead(`it is over ${megabytes} MB`);
  const bytes = unzip(body, maxBytes);
  if (!bytes) throw new FeedError(`is a damaged gzip file, or over ${megabytes} MB unpacked`);
  return parseFeed(decode(bytes));
}

function parseFeed(text: string): FeedEntry[] {
  if (!/^[^]{0,2000}?<(\w+:)?(rss|feed|RDF)[\s>]/.test(text))
    throw new FeedError("is neither RSS nor Atom");
  const parser = sax.parser(true);
  const path: string[] = [];
  const entries: FeedEntry[] = [];
  let field: Field | undefined;

  parser.onerror = ({ message }) => {
    throw new FeedError(`is not well-formed XML (${message.split("\n")[0]})`, parser.line + 1);
  };
  parser.onopentag = ({ name: prefixed, attributes }) => {
    const name = prefixed.replace(/.*:/, "");
    const entry = path.length < 4 && ENTRIES.includes(path.join("/")) && entries.at(-1);
    path.push(name);
    if (path.length < 4 && ENTRIES.includes(path.join("/")))
      entries.push({ line: parser.line + 1 });
    const { href, rel = "alternate" } = attributes as Record<string, string | undefined>;
    if (entry && name === "link" && href && rel === "alternate") entry.link ??= href;
    field = entry && !href ? FIELDS.find((known) => known === name && !entry[known]) : undefined;
  };
  parser.onclosetag = () => {
    field = undefined;
    path.pop();
  };
  parser.ontext = parser.oncdata = (part) => {
    const entry = entries.at(-1);
    if (entry && field) entry[field] = (entry[field] ?? "") + part.trim();
  };
  parser.write(text).close();
  // A copy, since a slice of a string would keep the whole file in memory.
  return structuredClone(entries);
}
