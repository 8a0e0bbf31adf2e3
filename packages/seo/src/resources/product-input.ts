import type { Availability, Condition, Returns, Shipping } from "./json-ld/offer.js";
import type { Rating, Review, VARIES_BY } from "./json-ld/product.js";
import type { Many, Maybe } from "../model/config/seo-config.js";
import type { Listed, ImageInput, Resource } from "./resource.js";

export type Price = Maybe<
  number | string | { amount?: Maybe<number | string>; currencyCode?: Maybe<string> }
>;

/** What can be bought: a product with no variants, or one variant. */
export interface Sellable {
  id?: Maybe<string | number>;
  /** A number, a decimal string, or Shopify's `{ amount, currencyCode }`. */
  price?: Price;
  /** The price before a sale. If it is higher, the card and Google show it struck through. */
  compareAtPrice?: Price;
  /** When the price starts to hold. */
  priceValidFrom?: Maybe<Date | string>;
  /** When it ends. Google may hide a listing whose date is past. */
  priceValidUntil?: Maybe<Date | string>;
  /** ISO 4217. */
  currency?: Maybe<string>;
  availability?: Maybe<Availability>;
  /** When a pre-order or a back order ships. Google's product feed requires it for those. */
  availabilityDate?: Maybe<Date | string>;
  /** Short for `InStock` or `OutOfStock`. A number is how many are in stock. */
  available?: Maybe<boolean | number>;
  /** Shopify's name for `available`. */
  availableForSale?: Maybe<boolean>;
  /** Shopify's flag for what can be ordered but is out of stock. It makes `available` a `BackOrder`. */
  currentlyNotInStock?: Maybe<boolean>;
  sku?: Maybe<string>;
  gtin?: Maybe<string>;
  /** Used as `gtin` when it is one. */
  barcode?: Maybe<string>;
  /** The manufacturer's part number. */
  mpn?: Maybe<string | number>;
  /**
   * Further attributes for `createProductFeed`, by the feed's names. A variant's are added to its product's.
   * @example feedAttributes: { gender: "unisex", age_group: "adult" }
   */
  feedAttributes?: Maybe<Record<string, Many<string | number>>>;
}

export interface ProductVariant
  extends Sellable, Partial<Record<(typeof VARIES_BY)[number], Maybe<string>>> {
  title?: Maybe<string>;
  /** The URL that selects it. @default the page, with `selectedOptions` or `variant=id` as its query */
  url?: Maybe<string>;
  image?: Maybe<ImageInput>;
  selectedOptions?: Maybe<ReadonlyArray<{ name: string; value: string }>>;
}

export interface ProductInput extends Resource, Sellable {
  handle?: Maybe<string>;
  brand?: Maybe<string>;
  /** Shopify's name for `brand`. */
  vendor?: Maybe<string>;
  /** A name, an object with a `name` as Shopify gives, or a list of those. */
  category?: unknown;
  condition?: Maybe<Condition>;
  /** Two or more make a ProductGroup. */
  variants?: Listed<ProductVariant>;
  /** What Hydrogen's product query has in place of `variants`. */
  adjacentVariants?: Listed<ProductVariant>;
  /**
   * The names of the options that are not called color, size, material or pattern.
   * @example variesBy: { color: ["Couleur", "Farbe"], size: "Taille" }
   */
  variesBy?: Maybe<Partial<Record<(typeof VARIES_BY)[number], Many<string>>>>;
  /** The variant whose price and photo the page shows. @default the first that is available */
  selectedVariant?: Maybe<ProductVariant>;
  selectedOrFirstAvailableVariant?: Maybe<ProductVariant>;
  priceRange?: Maybe<{ minVariantPrice?: Price }>;
  rating?: Maybe<Rating>;
  reviews?: Many<Review>;
  shipping?: Many<Shipping>;
  returns?: Maybe<Returns>;
  /** How the card writes the price. @default the page's, else "en" */
  locale?: Maybe<string>;
}
