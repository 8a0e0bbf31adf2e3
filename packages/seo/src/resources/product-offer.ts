import { AVAILABILITIES, type Availability } from "../model/commerce.js";
import type { Maybe } from "../model/config/seo-config.js";
import { readCurrency } from "../model/money.js";
import { report } from "../model/problems/report.js";
import { fields, isObject, text } from "../model/values.js";
import { givenName } from "./json-ld/given.js";
import type { OfferInput } from "./json-ld/offer.js";
import type { Price, ProductInput, Sellable } from "./product-input.js";

/** The terms on which a product, or one of its variants, is sold. */
export interface Sale extends OfferInput {
  currency: string | undefined;
}

export function saleOf(product: ProductInput, variant: Maybe<Sellable>): Sale {
  const price = moneyOf(variant?.price ?? product.price ?? product.priceRange?.minVariantPrice);
  const named = price.currency ?? text(variant?.currency ?? product.currency);
  const currency = readCurrency(named, "currency");
  // A former price belongs to whatever gave the price.
  const former = moneyOf(
    variant?.compareAtPrice ?? (variant?.price == null ? product.compareAtPrice : undefined),
  );
  const { condition, shipping, returns } = product;
  return {
    // An amount means nothing in a currency that is not known.
    price: named && !currency ? undefined : price.amount,
    currency,
    compareAtPrice:
      (former.currency?.toUpperCase() ?? currency) === currency
        ? former.amount
        : report("otherCurrency", "compareAtPrice", former.currency),
    priceValidFrom: variant?.priceValidFrom ?? product.priceValidFrom,
    priceValidUntil: variant?.priceValidUntil ?? product.priceValidUntil,
    availability: availability(variant) ?? availability(product),
    availabilityDate: variant?.availabilityDate ?? product.availabilityDate,
    condition,
    shipping,
    returns,
  };
}

export function isSoldOut({ availability }: Sale): boolean {
  return /OutOfStock|SoldOut|Discontinued/.test(`${availability}`);
}

function moneyOf(price: Price): { amount: Maybe<number | string>; currency?: string } {
  return isObject(price) && "amount" in price
    ? { amount: price.amount, currency: text(price.currencyCode ?? fields(price).currency) }
    : { amount: price as Maybe<string> };
}

function availability(item: Maybe<Sellable>): Availability | undefined {
  const named = givenName(item?.availability, "availability", AVAILABILITIES);
  if (named) return named;
  const isBackOrder = item?.currentlyNotInStock === true;
  const available: unknown = item?.available ?? item?.availableForSale ?? (isBackOrder || null);
  // The text "false" is truthy, so only a boolean or a count says anything.
  if (typeof available !== "boolean" && !Number.isFinite(available))
    return report("stock", "available", available);
  // The count of an oversold product is below zero.
  if (Number(available) <= 0) return "OutOfStock";
  return isBackOrder ? "BackOrder" : "InStock";
}
