import { isAbsolute, readPage } from "../../../../checks/document/page-facts.js";
import { UnreadableError } from "../../../../checks/document/parse-html.js";
import { compareOffer, offersOf, type FeedOffer } from "../../../../checks/rules/feed-offers.js";
import { quote } from "../../../../checks/rules/rule.js";
import { failure, isRefusal } from "../../../../checks/rules/site-facts.js";
import { decode } from "../../decode.js";
import { boundFault, unreadableFault } from "../../unchecked.js";
import type { Crawl } from "../context.js";
import { createFrontier } from "../frontier.js";
import { mayFetch } from "../robots.js";
import { isHtml } from "../visit.js";
import { FeedError, readFeed, type FeedEntry } from "./read-feed.js";

const MAX_MEGABYTES = 250;

type Item = FeedOffer & { line: number };

/**
 * Requests each item's link, as Merchant Center does, and compares the item with its page. Throws
 * if the feed is on an origin that is not allowed.
 */
export async function checkProductFeed(given: string, crawl: Crawl): Promise<void> {
  const { client, ledger, options, result } = crawl;
  const feed = client.resolve(given, client.origin) ?? given;
  if (!client.mayRequest(feed))
    throw new Error(
      `The product feed ${given} is on another origin. Pass that origin as --allow-origin`,
    );

  const pages = itemsByPage(feed, await entriesOf(feed, crawl), crawl);
  const frontier = createFrontier(options.maxPages, options.concurrency, client.hasTime);
  for (const url of pages.keys()) frontier.add(url, true);
  await frontier.drain((url) => comparePage(url, pages.get(url) ?? [], feed, crawl));

  const bound = frontier.isFull() ? "max-pages" : "max-time";
  const left = frontier.left();
  for (const { url } of left) ledger.add(bound, url);
  if (left[0])
    result.site.faults["page-unchecked"].push(...boundFault(bound, left[0].url, options));
}

async function entriesOf(url: string, crawl: Crawl): Promise<FeedEntry[]> {
  try {
    const entries = await readFeed(url, MAX_MEGABYTES, crawl);
    if (entries.length === 0)
      throw new FeedError(
        "has no items. If Masthead serves it, the server's log says why each product was left out",
      );
    return entries;
  } catch (error) {
    if (!(error instanceof FeedError)) throw error;
    const rule = error.isUnchecked ? "page-unchecked" : "product-feed-invalid";
    const message = `The product feed ${error.message}. No product was compared.`;
    crawl.result.site.faults[rule].push({ url, line: error.line, message });
    return [];
  }
}

function itemsByPage(feed: string, entries: FeedEntry[], crawl: Crawl): Map<string, Item[]> {
  const { client, ledger, result, isWrongOrigin } = crawl;
  const pages = new Map<string, Item[]>();
  const ids = new Set<string>();
  for (const entry of entries) {
    const { id, link = "", line } = entry;
    const item = readItem(entry);
    const problem =
      (typeof item === "string" && item) ||
      (id && ids.has(id) && "has the id of an earlier item") ||
      (isWrongOrigin?.(link, link) && `links to ${quote(link)}, which is not on the public origin`);
    if (id) ids.add(id);
    const url = client.resolve(link);
    if (problem || typeof item === "string" || !url) {
      const message = `${id ? `The item ${quote(id)}` : "An item"} ${problem}, so Merchant Center will reject it.`;
      result.site.faults["product-feed-invalid"].push({ url: feed, line, subject: id, message });
    } else if (!client.isOwn(url)) ledger.add("other-origin", url);
    else if (!crawl.covers(url)) ledger.add("out-of-scope", url);
    else if (!pages.get(url)?.push(item)) pages.set(url, [item]);
  }
  return pages;
}

/** The item, or what is wrong with it. */
function readItem(entry: FeedEntry): Item | string {
  const { id, link, availability, line } = entry;
  const written = isOnSale(entry) ? entry.sale_price : entry.price;
  if (!id) return "has no id";
  if (!link || !isAbsolute(link)) return "has no absolute link";
  if (!availability) return "has no availability";
  const [, amount, currency] = /^(\d+(?:[.,]\d{1,3})?)\s*([A-Z]{3})$/.exec(written ?? "") ?? [];
  if (!amount || !currency) return 'has no price of the form "15.00 USD"';
  return { id, link, availability, line, price: Number(amount.replace(",", ".")), currency };
}

function isOnSale({ sale_price, sale_price_effective_date = "" }: FeedEntry): boolean {
  const [start = NaN, end = NaN] = sale_price_effective_date.split("/").map(Date.parse);
  return !!sale_price && !(Date.now() < start || Date.now() > end);
}

async function comparePage(url: string, items: Item[], feed: string, crawl: Crawl): Promise<void> {
  const { client, robots, ledger, options, result } = crawl;
  const { faults } = result.site;
  function report({ id, line }: Item, what: string, severity?: "warning"): void {
    faults["product-feed-mismatch"].push({
      url,
      severity,
      subject: id,
      element: `<item> on line ${line} of ${feed}`,
      message: `The feed's item ${quote(id)} ${what}.`,
    });
  }

  if (!mayFetch(robots, url)) return ledger.add("robots-txt", url);
  const query = { maxBytes: options.maxBytes, wanted: isHtml };
  const first = await client.get(url, query);
  const reply = await client.follow(url, query, first);
  const { status, unchecked, redirect, headers, body, cut } = reply;
  if (unchecked || redirect) return ledger.add(unchecked ?? "other-origin", url);
  if (isRefusal(status)) {
    ledger.add(status === 429 ? "rate-limited" : "forbidden", url);
    const message = `The page was not compared with the product feed: it answers ${status}. Give the audit access, for example with --header.`;
    return void faults["page-unchecked"].push({ url, message });
  }
  const problem = failure(reply);
  if (problem) return items.forEach((item) => report(item, `links to a page that ${problem}`));

  try {
    const html = decode(body, headers.get("Content-Type"));
    const offers = offersOf(readPage(url, html, headers, cut ? options.maxBytes : undefined));
    for (const item of items) {
      const difference = compareOffer(item, offers);
      if (difference)
        report(item, `${difference}. Google refuses an item that differs from its page`);
      if (offers.length > 0) result.feedItems++;
      else if (first.redirect) report(item, `redirects to ${first.redirect}, which has no offer`);
      else
        report(item, "was not compared: its page has no offer in its structured data", "warning");
    }
  } catch (error) {
    if (!(error instanceof UnreadableError)) throw error;
    faults["page-unchecked"].push(unreadableFault(url, error));
  }
}
