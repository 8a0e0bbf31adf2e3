import * as z from "zod/mini";
import type { Maybe } from "../../../model/config/seo-config.js";
import { language, text } from "../../../model/values.js";
import type { ArticleInput } from "../../../resources/article.js";
import { cacheHeaders } from "../../cache-headers.js";
import { checkOptions, type Loader } from "../../options.js";
import { itemsOf, type AppContext, type Source } from "../../source.js";
import {
  channelShape,
  feedLoader,
  sourceOption,
  type ChannelOptions,
  type FeedRequest,
} from "../loader.js";
import { conditionalResponse } from "./conditional.js";
import { contentOf, readEntry, type Entry } from "./entry.js";
import { writeAtom, writeRss, type Channel } from "./write.js";

/** The options of `createFeed`. */
export interface FeedOptions<Context = AppContext> extends ChannelOptions {
  /**
   * The articles, as `getArticleSeo` takes them. One that lacks a `title` or a `url`, or for Atom a
   * date, is left out.
   */
  articles: Source<Maybe<ArticleInput>, Context>;
  /** The feed's format: RSS 2.0 or Atom. @default "rss" */
  format?: "rss" | "atom";
  /** The path or URL of the page that lists the articles. @default the home page */
  link?: string;
  /** The feed's language, such as `en` or `fr-FR`. */
  locale?: Maybe<string>;
  /** How many of the newest articles the feed holds, up to 10,000. @default 100 */
  limit?: number;
}

type Options = FeedOptions<unknown>;

const MAX_LIMIT = 10_000;

const shape = {
  ...channelShape,
  articles: sourceOption,
  format: z.optional(z.enum(["rss", "atom"], 'must be "rss" or "atom"')),
  link: z.optional(z.string("must be a path or a URL")),
  limit: z.optional(
    z.custom(
      (limit) => Number.isInteger(limit) && Number(limit) > 0 && Number(limit) <= MAX_LIMIT,
      `must be from 1 to ${MAX_LIMIT}`,
    ),
  ),
};

/**
 * Creates the loader of an RSS 2.0 or Atom feed.
 * @example export const loader = createFeed({ ...site, articles: () => getArticles() });
 */
export function createFeed<Context = AppContext>(options: FeedOptions<Context>): Loader {
  checkOptions("createFeed", shape, options);
  return articleFeedLoader(options as Options);
}

function articleFeedLoader(options: Options): Loader {
  const { format = "rss" } = options;
  const write = format === "atom" ? writeAtom : writeRss;

  return feedLoader("The feed", options, async (feed) => {
    const entries = await newestEntries(options, feed);
    const channel = channelOf(options, feed, entries);
    const items = entries.map((entry) => ({ ...entry, content: contentOf(entry, feed) }));
    return conditionalResponse(feed.args.request, write(channel, items), channel.updated, {
      "Content-Type": `application/${format}+xml; charset=utf-8`,
      ...cacheHeaders(options.cacheControl),
    });
  });
}

/** It holds at most twice the limit, however many articles the source has. */
async function newestEntries(options: Options, feed: FeedRequest): Promise<Entry[]> {
  const { limit = 100, format } = options;
  const timeOf = ({ published, updated }: Entry): number =>
    (published ?? updated)?.getTime() ?? Number.MIN_SAFE_INTEGER;
  const newest = (all: Entry[]): Entry[] =>
    all.sort((first, second) => timeOf(second) - timeOf(first)).slice(0, limit);

  let entries: Entry[] = [];
  const ids = new Set<string>();
  for await (const article of await itemsOf("`articles`", options.articles, feed.args)) {
    feed.args.signal.throwIfAborted();
    const entry = article == null ? undefined : readEntry(article, feed);
    if (!entry) continue;
    if (ids.has(entry.id)) feed.report(`left out ${entry.url}: an earlier article has its id`);
    else if (format === "atom" && !entry.updated)
      feed.report(`left out ${entry.url}: it has no date, which Atom requires`);
    else entries.push(entry);
    ids.add(entry.id);
    if (entries.length === 2 * limit) entries = newest(entries);
  }
  return newest(entries);
}

function channelOf(options: Options, feed: FeedRequest, entries: Entry[]): Channel {
  const { urls, title, description, args } = feed;
  const { pathname, search } = new URL(args.request.url);
  const path = pathname.replace(/^\/+/, "/");
  // The feed is a file, so it takes the canonical's query and not its slash.
  const query = new URL(urls.canonical(path + search) as string).search;
  const times = entries.flatMap(({ updated }) => updated?.getTime() ?? []);
  return {
    title,
    description,
    link: urls.canonical(options.link) ?? (urls.route("/") as string),
    self: urls.absolute(path + query) as string,
    author: text(options.siteName) ?? title,
    language: language(options.locale),
    updated: times.length ? new Date(Math.max(...times)) : undefined,
  };
}
