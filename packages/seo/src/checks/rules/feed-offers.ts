import { AVAILABILITIES, FEED_AVAILABILITY, metaAvailability } from "../../model/commerce.js";
import { list, text } from "../../model/values.js";
import { comparable, type PageFacts } from "../document/page-facts.js";
import { availabilityName, productOffers } from "./product-values.js";
import { isNumber } from "./rich-results.js";
import { quote } from "./rule.js";

/** What a product feed says of one item. The price is the one that a shopper pays today. */
export interface FeedOffer {
  id: string;
  link: string;
  price: number;
  currency: string;
  availability: string;
}

/** One offer in a page's structured data. An AggregateOffer has a range of prices. */
export interface PageOffer {
  sku?: string;
  url?: string;
  lowest: number;
  highest: number;
  currency?: string;
  availability?: string;
}

/** By schema.org availability in lower case, the values that a feed may have: Google's and Meta's. */
const FEED_WORDS = new Map(
  AVAILABILITIES.map((name) => [
    name.toLowerCase(),
    [FEED_AVAILABILITY[name], metaAvailability(name).replaceAll(" ", "_")],
  ]),
);

export function offersOf(page: PageFacts): PageOffer[] {
  return productOffers(page).flatMap(({ node, parent, pricing }) => {
    const { price, lowPrice, highPrice, priceCurrency, availability } = pricing;
    const lowest = price ?? lowPrice;
    if (!isNumber(lowest)) return [];
    return {
      sku: text(node.sku ?? parent?.node.sku),
      url: comparable(text(node.url), page.url),
      lowest: Number(lowest),
      highest: Number(price ?? highPrice ?? Infinity),
      currency: text(priceCurrency)?.toUpperCase(),
      availability: text(list(availability)[0]),
    };
  });
}

/**
 * Describes how a feed item differs from its offer on the page. If no offer has the item's id or
 * link, the item may match any of them.
 */
export function compareOffer(item: FeedOffer, offers: PageOffer[]): string | undefined {
  const link = comparable(item.link);
  const bySku = offers.filter(({ sku }) => sku === item.id);
  const byLink = offers.filter(({ url }) => url === link);
  const candidates = [bySku, byLink].find(({ length }) => length > 0) ?? offers;
  const [first] = candidates;
  if (!first) return;

  const priced = candidates.filter((offer) => hasPrice(offer, item));
  if (priced.length === 0) {
    const { lowest, currency = "" } = first;
    return `costs ${item.price} ${item.currency}, and the page says ${`${lowest} ${currency}`.trim()}`;
  }
  if (!priced.some((offer) => hasAvailability(offer, item)))
    return `is ${quote(item.availability)}, and the page says ${quote(priced[0]?.availability ?? "")}`;
}

function hasPrice({ lowest, highest, currency }: PageOffer, item: FeedOffer): boolean {
  return (
    lowest <= item.price && item.price <= highest && (currency ?? item.currency) === item.currency
  );
}

function hasAvailability({ availability }: PageOffer, item: FeedOffer): boolean {
  const accepted = FEED_WORDS.get(availabilityName(availability ?? ""));
  return !accepted || accepted.includes(item.availability.toLowerCase().replaceAll(" ", "_"));
}
