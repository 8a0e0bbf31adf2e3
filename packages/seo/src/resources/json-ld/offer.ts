import type { Many, Maybe } from "../../model/config/seo-config.js";
import { report } from "../../model/problems/report.js";
import { list, text, type Fields } from "../../model/values.js";
import { givenDate, givenName, givenNumber, givenPrice } from "./given.js";
import { node, term, type Loose } from "./node.js";

export const AVAILABILITIES = [
  "InStock",
  "OutOfStock",
  "PreOrder",
  "PreSale",
  "BackOrder",
  "Discontinued",
  "SoldOut",
  "LimitedAvailability",
  "OnlineOnly",
  "InStoreOnly",
  "MadeToOrder",
  "Reserved",
] as const;

/** schema.org's names. */
export type Availability = (typeof AVAILABILITIES)[number];

export type Condition = "new" | "refurbished" | "used";

export interface Shipping {
  /** ISO 3166-1 alpha-2. */
  country: string;
  /** In the offer's currency. 0 is free. */
  price: number | string;
  /** The least and most days before dispatch. */
  handlingDays?: Maybe<readonly [number, number]>;
  /** The least and most days on the way. */
  transitDays?: Maybe<readonly [number, number]>;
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
  condition: Condition;
  url: string;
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

/** An Offer, or nothing when there is no usable price: Google rejects an offer without one. */
export function offer(input: OfferInput): Fields | undefined {
  const currency = text(input.currency)?.toUpperCase();
  const price = givenPrice(input.price, "price", currency);
  if (!price) return;
  const condition = givenName(input.condition, "condition", Object.keys(CONDITIONS) as Condition[]);
  return node("Offer", {
    price,
    priceCurrency: currency,
    availability: term(givenName(input.availability, "availability", AVAILABILITIES)),
    itemCondition: condition && term(CONDITIONS[condition]),
    url: input.url,
    priceValidUntil: givenDate(input.priceValidUntil, "priceValidUntil"),
    shippingDetails: list(input.shipping).map((shipping) => shippingDetails(shipping, currency)),
    hasMerchantReturnPolicy: input.returns && returnPolicy(input.returns),
  });
}

function shippingDetails(
  { country, price, handlingDays, transitDays }: Shipping,
  currency?: string,
): Fields {
  const days = (range: Shipping["transitDays"]): unknown =>
    range && node("QuantitativeValue", { minValue: range[0], maxValue: range[1], unitCode: "DAY" });
  return node("OfferShippingDetails", {
    shippingRate: node("MonetaryAmount", {
      value: givenPrice(price, "shipping.price", currency),
      currency,
    }),
    shippingDestination: node("DefinedRegion", { addressCountry: country }),
    deliveryTime:
      (handlingDays ?? transitDays) &&
      node("ShippingDeliveryTime", {
        handlingTime: days(handlingDays),
        transitTime: days(transitDays),
      }),
  });
}

/** With no number of days there is no policy, since any guess would be a promise to shoppers. */
function returnPolicy(returns: Returns): Fields | undefined {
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
