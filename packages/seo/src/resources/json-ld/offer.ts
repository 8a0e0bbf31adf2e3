import { AVAILABILITIES } from "../../model/commerce.js";
import type { Many, Maybe } from "../../model/config/seo-config.js";
import { readCurrency } from "../../model/money.js";
import { report } from "../../model/problems/report.js";
import { list, text, type Fields } from "../../model/values.js";
import { givenDate, givenName, givenNumber, givenPrice } from "./given.js";
import { node, term, type Loose } from "./node.js";

/** schema.org's names. */
export type Availability = (typeof AVAILABILITIES)[number];

export type Condition = "new" | "refurbished" | "used";

/** Whole days: the least and the most, or one number for both. */
type Days = number | readonly [number, number];

export interface Shipping {
  /** ISO 3166-1 alpha-2. */
  country: string;
  /** In the offer's currency. 0 is free. */
  price: number | string;
  /** Before dispatch. */
  handlingDays?: Maybe<Days>;
  /** On the way. */
  transitDays?: Maybe<Days>;
}

export interface Returns {
  /** ISO 3166-1 alpha-2. */
  country: string | readonly string[];
  /** 0 for no returns, `Infinity` for no limit. */
  days: number;
  /** Whether the shop pays for the return. */
  free?: Maybe<boolean>;
  method?: Maybe<"mail" | "store">;
}

export interface OfferInput extends Loose<{
  availability: Availability;
  /** When a pre-order or a back order ships. */
  availabilityDate: Date | string;
  condition: Condition;
  url: string;
  /** The price before a sale. It is written only if it is higher. */
  compareAtPrice: number | string;
  priceValidFrom: Date | string;
  priceValidUntil: Date | string;
  returns: Returns;
}> {
  /** A number or a decimal string. */
  price: Maybe<number | string>;
  /** ISO 4217. */
  currency: Maybe<string>;
  shipping?: Many<Shipping>;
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
