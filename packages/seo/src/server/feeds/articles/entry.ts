import { lacksZone } from "../../../model/date.js";
import { quietly } from "../../../model/problems/scope.js";
import { parseUrl } from "../../../model/url.js";
import { isRecord, list, text } from "../../../model/values.js";
import { getArticleSeo, type ArticleInput } from "../../../resources/article.js";
import { isHtml } from "../../../resources/plain-text.js";
import { locationOf } from "../../location.js";
import { quote } from "../../quote.js";
import type { FeedRequest } from "../loader.js";
import { withAbsoluteUrls } from "./content.js";

/** Characters of one article's HTML. */
const MAX_CONTENT = 1_000_000;

/** The part of `getArticleSeo`'s JSON-LD that a feed repeats. */
interface ArticleNode {
  headline?: string;
  description?: string;
  image?: string[];
  author?: Array<{ name: string; url?: string }>;
  datePublished?: string;
  dateModified?: string;
  articleSection?: unknown;
  keywords?: unknown[];
  isAccessibleForFree?: boolean;
}

/** An article, as either format needs it. Its URLs are absolute. */
export interface Entry {
  id: string;
  url: string;
  title: string;
  summary: string | undefined;
  /** As it was given. `contentOf` makes it fit for a feed. */
  html: string | undefined;
  image: string | undefined;
  authors: Array<{ name: string; url: string | undefined }>;
  categories: string[];
  published: Date | undefined;
  updated: Date | undefined;
}

/** Reads the page's own JSON-LD, so that the two agree. Nothing for an article that is left out. */
export function readEntry(article: ArticleInput, { urls, report }: FeedRequest): Entry | undefined {
  if (!isRecord(article as unknown)) {
    report(`left out ${quote(article)}: it is not an article`);
    return;
  }
  const node = quietly(() => getArticleSeo(article)).jsonLd as ArticleNode;
  const url = parseUrl(locationOf(text(article.url), urls))?.href;
  if (!url || !node.headline) {
    report(`left out ${quote(node.headline ?? article.url)}: it has no ${url ? "title" : "url"}`);
    return;
  }
  const published = momentOf(node.datePublished);
  const givenDate = article.publishedAt ?? article.date;
  if (givenDate && !published) report(`${url} has no date: ${quote(givenDate)} cannot be read`);
  const categories = [node.articleSection, ...list(node.keywords)].map(text);
  return {
    id: text(article.guid) ?? url,
    url,
    title: node.headline,
    summary: node.description,
    html: node.isAccessibleForFree === false ? undefined : htmlOf(article),
    image: urls.absolute(node.image?.[0]),
    authors: list(node.author).map(({ name, url }) => ({ name, url: urls.absolute(url) })),
    categories: [...new Set(list(categories))],
    published,
    updated: momentOf(node.dateModified) ?? published,
  };
}

function htmlOf({ contentHtml, content }: ArticleInput): string | undefined {
  if (typeof contentHtml === "string" && contentHtml.trim()) return contentHtml;
  return typeof content === "string" && isHtml(content.slice(0, 10_000)) ? content : undefined;
}

/** Both formats need a zone. UTC does not depend on the server. */
function momentOf(iso: string | undefined): Date | undefined {
  const date = iso ? new Date(lacksZone(iso) ? `${iso}Z` : iso) : undefined;
  return date && !Number.isNaN(date.getTime()) ? date : undefined;
}

export function contentOf({ html, url }: Entry, { report }: FeedRequest): string | undefined {
  if (!html) return;
  if (html.length > MAX_CONTENT) {
    report(`${url} has its summary alone: its content is over 1,000,000 characters`);
    return;
  }
  try {
    return withAbsoluteUrls(html, url);
  } catch {
    report(`${url} has its summary alone: its content is nested too deeply`);
  }
}
