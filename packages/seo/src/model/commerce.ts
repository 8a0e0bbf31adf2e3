// What Masthead writes about a product, and what its checks accept.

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

/** 8, 12, 13 or 14 digits, of which the last checks the others. */
export function isGtin(digits: string): boolean {
  const sum = [...digits].reverse().reduce((all, digit, at) => all + +digit * (at % 2 ? 3 : 1), 0);
  return /^(\d{8}|\d{12,14})$/.test(digits) && sum > 0 && sum % 10 === 0;
}

/** The Google Merchant Center value for each of `AVAILABILITIES`. */
export const FEED_AVAILABILITY: Record<(typeof AVAILABILITIES)[number], string> = {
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
