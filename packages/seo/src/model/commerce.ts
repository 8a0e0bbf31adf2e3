// What Masthead writes about a product, and what its checks accept.
import type { OpenGraph } from "./config/open-graph.js";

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

/** schema.org's names for a stock status. @inline */
export type Availability = (typeof AVAILABILITIES)[number];

/** 8, 12, 13 or 14 digits, of which the last checks the others. */
export function isGtin(digits: string): boolean {
  const sum = [...digits].reverse().reduce((all, digit, at) => all + +digit * (at % 2 ? 3 : 1), 0);
  return /^(\d{8}|\d{12,14})$/.test(digits) && sum > 0 && sum % 10 === 0;
}

/** The Google Merchant Center value for each of `AVAILABILITIES`. */
export const FEED_AVAILABILITY: Record<Availability, string> = {
  InStock: "in_stock",
  LimitedAvailability: "in_stock",
  OnlineOnly: "in_stock",
  MadeToOrder: "in_stock",
  OutOfStock: "out_of_stock",
  SoldOut: "out_of_stock",
  Discontinued: "out_of_stock",
  InStoreOnly: "out_of_stock",
  Reserved: "out_of_stock",
  PreOrder: "preorder",
  PreSale: "preorder",
  BackOrder: "backorder",
};

type MetaAvailability = NonNullable<Extract<OpenGraph, { type: "product" }>["availability"]>;

const NOT_IN_STOCK_FOR_META: Partial<Record<Availability, MetaAvailability>> = {
  OutOfStock: "out of stock",
  SoldOut: "out of stock",
  PreOrder: "preorder",
  PreSale: "preorder",
  BackOrder: "available for order",
  MadeToOrder: "available for order",
  Reserved: "out of stock",
  Discontinued: "discontinued",
};

/** Meta's words for an availability, in Open Graph tags and in catalog feeds. */
export function metaAvailability(name: Availability): MetaAvailability {
  return NOT_IN_STOCK_FOR_META[name] ?? "in stock";
}
