import { AVAILABILITIES, type Availability } from "../../model/commerce.js";
import type { Many, Maybe } from "../../model/config/seo-config.js";
import { readCurrency } from "../../model/money.js";
import { report } from "../../model/problems/report.js";
import { list, text, type Fields } from "../../model/values.js";
import { givenDate, givenName, givenNumber, givenPrice } from "./given.js";
import { node, term } from "./node.js";

/** @inline */
export type Condition = "new" | "refurbished" | "used";

/** A time in whole days: one number, or `[least, most]`. */
type Days = number | readonly [number, number];

/**
 * One shipping rate. It is dropped unless it has a country, a price, and at least one of the two
 * times.
 */
export interface Shipping {
  /** The destination, as an ISO 3166-1 alpha-2 code such as `FR`. */
  country: string;
  /** The cost of shipping, in the product's currency. 0 means free shipping. */
  price: number | string;
  /** The days between the order and its dispatch. */
  handlingDays?: Maybe<Days>;
  /** The days between dispatch and delivery. */
  transitDays?: Maybe<Days>;
}

/** A return policy. */
export interface Returns {
  /** The countries in which the policy applies, as ISO 3166-1 alpha-2 codes such as `FR`. */
  country: string | readonly string[];
  /**
   * The days within which a product can be returned: 0 for no returns, `Infinity` for no limit.
   * Without it, no policy is written.
   */
  days: number;
  /** Whether the shop pays for the return. */
  free?: Maybe<boolean>;
  /** Whether products are returned by mail or in a store. */
  method?: Maybe<"mail" | "store">;
}

/**
 * One offer of `productJsonLd`. An offer with no valid price, or with an invalid currency, is left
 * out.
 */
export interface OfferInput {
  /** The price, as a number or a decimal string. */
  price: Maybe<number | string>;
  /** The price's currency, as an ISO 4217 code such as `EUR`. */
  currency: Maybe<string>;
  /** The offer's shipping rates. */
  shipping?: Many<Shipping>;
  /** The stock status, by its schema.org name. */
  availability?: Maybe<Availability>;
  /** When a pre-order or a back order ships. */
  availabilityDate?: Maybe<Date | string>;
  /** The condition in which the product is sold. */
  condition?: Maybe<Condition>;
  /** The URL of the page on which the offer can be bought. */
  url?: Maybe<string>;
  /** The price before a sale. It is written only if it is higher than `price`. */
  compareAtPrice?: Maybe<number | string>;
  /** When the price starts to apply. */
  priceValidFrom?: Maybe<Date | string>;
  /** When the price stops applying. Google may hide a listing whose date is past. */
  priceValidUntil?: Maybe<Date | string>;
  /** The offer's return policy. */
  returns?: Maybe<Returns>;
}

const CONDITIONS = {
  new: "NewCondition",
  refurbished: "RefurbishedCondition",
  used: "UsedCondition",
};

/** An Offer, or nothing when there is no usable price or currency: Google rejects such an offer. */
export function offer(input: OfferInput): Fields | undefined {
  const currency = readCurrency(input.currency, "currency");
  if (!currency && text(input.currency)) return;
  // Runtimes know different lists of codes, so one that this runtime lacks is still served.
  if (currency) report("unknownCurrency", "currency", currency);
  const price = givenPrice(input.price, "price", currency);
  if (!price) return;
  if (!currency) report("noCurrency", "currency");
  const condition = givenName(input.condition, "condition", Object.keys(CONDITIONS) as Condition[]);
  return node("Offer", {
    price,
    priceCurrency: currency,
    priceSpecification: strikethrough(input.compareAtPrice, price, currency),
    availability: term(givenName(input.availability, "availability", AVAILABILITIES)),
    availabilityStarts: givenDate(input.availabilityDate, "availabilityDate"),
    itemCondition: condition && term(CONDITIONS[condition]),
    url: input.url,
    ...pricePeriod(input),
    shippingDetails: list(input.shipping).flatMap((item) => shippingDetails(item, currency) ?? []),
    hasMerchantReturnPolicy: input.returns && returnPolicy(input.returns),
  });
}

function strikethrough(given: unknown, price: string, currency?: string): Fields | undefined {
  const former = givenPrice(given, "compareAtPrice", currency);
  if (Number(former) > Number(price)) {
    return node("UnitPriceSpecification", {
      priceType: term("StrikethroughPrice"),
      price: former,
      priceCurrency: currency,
    });
  }
}

function pricePeriod(input: OfferInput): Fields {
  const from = givenDate(input.priceValidFrom, "priceValidFrom");
  const until = givenDate(input.priceValidUntil, "priceValidUntil");
  // A date with no time lasts to its end.
  const end = until ? Date.parse(until.length > 10 ? until : `${until}T23:59:59Z`) : NaN;
  if (end < Date.now()) report("past", "priceValidUntil", until);
  return {
    validFrom: from && Date.parse(from) > end ? report("afterEnd", "priceValidFrom", from) : from,
    priceValidUntil: until,
  };
}

/** Google needs a rate, a destination and a time. */
function shippingDetails(shipping: Shipping, currency?: string): Fields | undefined {
  for (const field of ["price", "country"] as const)
    if (shipping[field] == null) return report("missing", `shipping.${field}`, shipping);
  const value = givenPrice(shipping.price, "shipping.price", currency);
  if (!value) return;
  const handlingTime = dayRange(shipping.handlingDays, "shipping.handlingDays");
  const transitTime = dayRange(shipping.transitDays, "shipping.transitDays");
  if (!handlingTime && !transitTime) return report("missing", "shipping.transitDays", shipping);
  return node("OfferShippingDetails", {
    shippingRate: node("MonetaryAmount", { value, currency }),
    shippingDestination: node("DefinedRegion", { addressCountry: shipping.country }),
    deliveryTime: node("ShippingDeliveryTime", { handlingTime, transitTime }),
  });
}

function dayRange(days: Maybe<Days>, field: string): Fields | undefined {
  const [minValue = NaN, maxValue = minValue] = list(days).map((day) => Number(text(day)));
  return [minValue, maxValue].every(Number.isInteger) && minValue >= 0 && minValue <= maxValue
    ? node("QuantitativeValue", { minValue, maxValue, unitCode: "DAY" })
    : report("days", field, days);
}

/** With no number of days there is no policy, since any guess would be a promise to shoppers. */
export function returnPolicy(returns: Returns): Fields | undefined {
  const { country, free, method } = returns;
  if (returns.days == null) return report("missing", "returns.days", returns);
  const days = givenNumber(returns.days, "returns.days");
  if (days === undefined) return;
  const finite = days > 0 && days < Infinity;
  return node("MerchantReturnPolicy", {
    applicableCountry: country,
    returnPolicyCategory: term(
      `MerchantReturn${finite ? "FiniteReturnWindow" : days ? "UnlimitedWindow" : "NotPermitted"}`,
    ),
    merchantReturnDays: finite ? days : undefined,
    returnFees:
      free == null ? undefined : term(free ? "FreeReturn" : "ReturnFeesCustomerResponsibility"),
    returnMethod: method && term(method === "mail" ? "ReturnByMail" : "ReturnInStore"),
  });
}
