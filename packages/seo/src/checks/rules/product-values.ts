import { AVAILABILITIES, isGtin } from "../../model/commerce.js";
import { list, text, type Fields } from "../../model/values.js";
import { subjectsOf, type Subject } from "../document/json-ld.js";
import { first, type PageFacts } from "../document/page-facts.js";
import { activePrice, isNumber, isProductOffer } from "./rich-results.js";
import { at, quote, type Fault, type PageRule, type Severity } from "./rule.js";

const GTIN_PROPERTIES = ["gtin", "gtin8", "gtin12", "gtin13", "gtin14"];
const CURRENCIES = new Set(Intl.supportedValuesOf("currency"));
const KNOWN_AVAILABILITIES = new Set(AVAILABILITIES.map((name) => name.toLowerCase()));

function texts(value: unknown): string[] {
  return list(value).flatMap((item) => text(item) ?? []);
}

/** In lower case, without schema.org's prefix. */
export function availabilityName(value: string): string {
  return value.toLowerCase().replace(/^(https?:\/\/(www\.)?schema\.org\/|schema:)/, "");
}

function fault(subject: Subject, property: string, severity: Severity, message: string): Fault {
  return at(subject.tag, `In ${subject.format}, ${message}`, { subject: property, severity });
}

function* offerFaults(offer: Subject): Generator<Fault> {
  const { price, highPrice, lowPrice, priceCurrency } = activePrice(offer.node);
  const highest = price ?? highPrice ?? lowPrice;
  if (isNumber(highest) && Number(highest) === 0) {
    const message =
      "an offer's price is 0, which Google rejects for merchant listings. Unless the product is free, give its price or leave the offer out.";
    yield fault(offer, "price", "warning", message);
  }
  for (const currency of texts(priceCurrency)) {
    if (CURRENCIES.has(currency.toUpperCase())) continue;
    // Three letters may be a code that is newer than this runtime, or a cryptocurrency.
    const severity = /^[a-z]{3}$/i.test(currency) ? "warning" : "error";
    const message = `the priceCurrency ${quote(currency)} is not an ISO 4217 code. Write one such as "USD".`;
    yield fault(offer, "priceCurrency", severity, message);
  }
  for (const availability of texts(offer.node.availability)) {
    if (KNOWN_AVAILABILITIES.has(availabilityName(availability))) continue;
    const message = `the availability ${quote(availability)} is not a schema.org value. Write one such as "https://schema.org/InStock".`;
    yield fault(offer, "availability", "warning", message);
  }
}

function* gtinFaults(subject: Subject): Generator<Fault> {
  for (const property of GTIN_PROPERTIES) {
    for (const gtin of texts(subject.node[property])) {
      // schema.org also takes a GS1 Digital Link.
      if (isGtin(gtin.replace(/[ -]/g, "")) || /^https?:/.test(gtin)) continue;
      const message = `the ${property} ${quote(gtin)} is not 8, 12, 13 or 14 digits with the right check digit. Fix it, or leave it out.`;
      yield fault(subject, "gtin", "warning", message);
    }
  }
}

export const PRODUCT_VALUE_RULE: PageRule = {
  id: "product-value-invalid",
  severity: "error",
  check: (page) =>
    subjectsOf(page).flatMap((subject) => [
      ...(isProductOffer(subject) ? offerFaults(subject) : []),
      ...gtinFaults(subject),
    ]),
};

/** The offers of the page's products, each with the fields that hold the price a shopper pays. */
export function productOffers(page: PageFacts): Array<Subject & { pricing: Fields }> {
  return subjectsOf(page)
    .filter(isProductOffer)
    .map((offer) => ({ ...offer, pricing: activePrice(offer.node) }));
}

/** What a page says of the product that it sells. */
export interface Sale {
  /** The lowest price above 0, or 0 if every offer is free. */
  price?: number;
  currency?: string;
  /** Missing if no offer states its availability. */
  available?: boolean;
}

/**
 * Reads the price and availability from structured data. With no offers there, the price comes from
 * Open Graph.
 */
export function saleOf(page: PageFacts): Sale {
  const offers = productOffers(page).map(({ pricing }) => pricing);
  const openGraph = (name: string): string | undefined =>
    first(page, `product:price:${name}`) ?? first(page, `og:price:${name}`);
  const given =
    offers.length > 0
      ? offers.map((offer) => [offer.price ?? offer.lowPrice, offer.priceCurrency])
      : [[openGraph("amount"), openGraph("currency")]];
  const prices = given
    .filter(([price]) => isNumber(price) && Number.isFinite(Number(price)))
    .map(([price, currency]) => ({ price: Number(price), currency: text(currency) }))
    .sort((a, b) => a.price - b.price);
  const lowest = prices.find(({ price }) => price > 0) ?? prices[0];

  const availabilities = offers.flatMap(({ availability }) => texts(availability));
  const isSoldOut = (value: string): boolean =>
    /^(outofstock|soldout|discontinued)$/.test(availabilityName(value));
  return {
    price: lowest?.price,
    currency: lowest?.currency,
    available: availabilities.length > 0 ? !availabilities.every(isSoldOut) : undefined,
  };
}
