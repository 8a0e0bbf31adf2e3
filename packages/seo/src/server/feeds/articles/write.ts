import { element, escapeUrl, PROLOGUE, textElement, xmlText } from "../../xml.js";
import type { Entry } from "./entry.js";

export interface Channel {
  title: string;
  description: string;
  /** The page that lists the articles. */
  link: string;
  /** The feed's own URL. */
  self: string;
  /** Who wrote the articles that name no author. */
  author: string;
  language: string | undefined;
  updated: Date | undefined;
}

export interface Item extends Entry {
  content: string | undefined;
}

const ATOM = "http://www.w3.org/2005/Atom";
const MEDIA = 'xmlns:media="http://search.yahoo.com/mrss/"';
const RSS_NAMESPACES = `xmlns:atom="${ATOM}" xmlns:content="http://purl.org/rss/1.0/modules/content/" xmlns:dc="http://purl.org/dc/elements/1.1/" ${MEDIA}`;

export function writeRss(channel: Channel, items: Item[]): string {
  return lines([
    `${PROLOGUE}<rss version="2.0" ${RSS_NAMESPACES}>`,
    "<channel>",
    textElement("title", channel.title),
    element("link", escapeUrl(channel.link)),
    textElement("description", channel.description),
    textElement("language", channel.language),
    element("lastBuildDate", channel.updated?.toUTCString()),
    `<atom:link rel="self" type="application/rss+xml" href="${escapeUrl(channel.self)}"/>`,
    ...items.map(rssItem),
    "</channel>",
    "</rss>",
  ]);
}

function rssItem(item: Item): string {
  const children = [
    textElement("title", item.title),
    element("link", escapeUrl(item.url)),
    item.id === item.url
      ? `<guid isPermaLink="true">${escapeUrl(item.url)}</guid>`
      : `<guid isPermaLink="false">${xmlText(item.id)}</guid>`,
    element("pubDate", (item.published ?? item.updated)?.toUTCString()),
    // Readers take a description for HTML, so its text is escaped for that first.
    textElement("description", item.summary?.replaceAll("&", "&amp;").replaceAll("<", "&lt;")),
    textElement("content:encoded", item.content),
    ...item.authors.map(({ name }) => textElement("dc:creator", name)),
    ...item.categories.map((name) => textElement("category", name)),
    image(item),
  ];
  return element("item", children.join(""));
}

export function writeAtom(channel: Channel, items: Item[]): string {
  const language = channel.language ? ` xml:lang="${channel.language}"` : "";
  return lines([
    `${PROLOGUE}<feed xmlns="${ATOM}" ${MEDIA}${language}>`,
    element("id", escapeUrl(channel.self)),
    textElement("title", channel.title),
    channel.description === channel.title ? "" : textElement("subtitle", channel.description),
    // Atom requires a date even for a feed with no entries. The request's time would change the
    // ETag on every request.
    element("updated", (channel.updated ?? new Date(0)).toISOString()),
    `<link rel="alternate" type="text/html" href="${escapeUrl(channel.link)}"/>`,
    `<link rel="self" type="application/atom+xml" href="${escapeUrl(channel.self)}"/>`,
    element("author", textElement("name", channel.author)),
    ...items.map(atomEntry),
    "</feed>",
  ]);
}

function atomEntry(item: Item): string {
  const children = [
    element("id", item.id === item.url ? escapeUrl(item.url) : xmlText(item.id)),
    textElement("title", item.title),
    `<link rel="alternate" type="text/html" href="${escapeUrl(item.url)}"/>`,
    element("published", item.published?.toISOString()),
    element("updated", item.updated?.toISOString()),
    textElement("summary", item.summary),
    item.content ? `<content type="html">${xmlText(item.content)}</content>` : "",
    ...item.authors.map(({ name, url }) =>
      element("author", textElement("name", name) + element("uri", url && escapeUrl(url))),
    ),
    ...item.categories.map((name) => `<category term="${xmlText(name)}"/>`),
    image(item),
  ];
  return element("entry", children.join(""));
}

function image({ image }: Item): string {
  return image ? `<media:content medium="image" url="${escapeUrl(image)}"/>` : "";
}

function lines(all: string[]): string {
  return `${all.filter(Boolean).join("\n")}\n`;
}
