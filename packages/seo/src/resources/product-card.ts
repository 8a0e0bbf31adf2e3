import type { Maybe } from "../model/config/seo-config.js";
import { decimal, displayPrices, MONEY, type Money } from "../model/money.js";
import { fields, language } from "../model/values.js";
import type { ProductInput, Sellable } from "./product-input.js";

// The props of a product's card. Faults in these values are reported where the JSON-LD is built.

/** @param price The shown variant's, as a decimal. */
export function cardPrices(
  product: ProductInput,
  variant: Maybe<Sellable>,
  price: string | undefined,
  currency: string | undefined,
): { price?: string; formerPrice?: string; [MONEY]?: Money } {
  // A former price belongs to whatever gave the price.
  const given = (variant?.price == null ? product : variant).compareAtPrice;
  const former = decimal(fields(given).amount ?? given, currency);
  const amounts = { price, formerPrice: Number(former) > Number(price) ? former : undefined };
  if (!price || !currency) return amounts;
  const money = { ...amounts, currency };
  const locale = language(product.locale);
  return { ...displayPrices(money, locale), ...(!locale && { [MONEY]: money }) };
}

/** Out of five. */
export function cardRating(given: ProductInput["rating"]): {
  rating?: number;
  ratingCount?: number;
} {
  const { value, count, best } = fields(given);
  const rating = (5 * Number(value)) / Number(best ?? 5);
  const ratingCount = Number(count);
  return rating > 0 && rating <= 5 && Number.isSafeInteger(ratingCount) && ratingCount > 0
    ? { rating, ratingCount }
    : {};
}
