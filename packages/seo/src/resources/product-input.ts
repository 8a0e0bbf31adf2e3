import type { Availability } from "../model/commerce.js";
import type { Condition, Returns, Shipping } from "./json-ld/offer.js";
import type { Rating, Review, Traits } from "./json-ld/product.js";
import type { Many, Maybe } from "../model/config/seo-config.js";
import type { Listed, ImageInput, Resource } from "./resource.js";

/**
 * A number, a decimal string such as `"48.00"`, or Shopify's `{ amount, currencyCode }`. Text such
 * as `"1,299"` is ambiguous, and is dropped.
 */
export type Price = Maybe<
  number | string | { amount?: Maybe<number | string>; currencyCode?: Maybe<string> }
>;

/**
 * The price, stock and identifiers of a product or a variant. A variant that lacks a price, a
 * currency, a date, an availability or an `mpn` takes its product's.
 */
export interface Sellable {
  /**
   * Your id for the product or variant. A variant with no `sku` uses it as its SKU, and a Shopify
   * `gid://` is cut to its number.
   */
  id?: Maybe<string | number>;
  /** The current price, which is rounded to its currency's decimals. */
  price?: Price;
  /**
   * The price before a sale. If it is higher than `price`, the card and Google show it struck
   * through.
   */
  compareAtPrice?: Price;
  /** When the price starts to apply. */
  priceValidFrom?: Maybe<Date | string>;
  /** When the price stops applying. Google may hide a listing whose date is past. */
  priceValidUntil?: Maybe<Date | string>;
  /**
   * The price's currency, as an ISO 4217 code such as `EUR`. A price's own `currencyCode` overrides
   * it. With a value such as `$`, no price is published.
   */
  currency?: Maybe<string>;
  /** The stock status by its schema.org name. It overrides `available`. */
  availability?: Maybe<Availability>;
  /** When a pre-order or a back order ships. Google's product feed requires it for those two. */
  availabilityDate?: Maybe<Date | string>;
  /**
   * Whether the item is in stock, or how many are. It gives the availability `InStock` or
   * `OutOfStock`.
   */
  available?: Maybe<boolean | number>;
  /** Shopify's name for `available`. */
  availableForSale?: Maybe<boolean>;
  /**
   * Shopify's flag for an item that can be ordered while out of stock. It makes an available item a
   * `BackOrder`.
   */
  currentlyNotInStock?: Maybe<boolean>;
  /** The item's SKU. JSON-LD has hyphens in place of its spaces, which Google refuses. */
  sku?: Maybe<string>;
  /** The item's GTIN, such as an EAN, UPC or ISBN. It is dropped if its check digit is wrong. */
  gtin?: Maybe<string>;
  /** Shopify's barcode, which is used in place of a missing `gtin` if it is a valid GTIN. */
  barcode?: Maybe<string>;
  /** The manufacturer's part number. */
  mpn?: Maybe<string | number>;
  /**
   * Further attributes for `createProductFeed`, by the feed's own names. A variant's are added to
   * its product's. They cannot set `id`, `link`, `price`, `sale_price` or `availability`.
   * @example feedAttributes: { gender: "unisex", age_group: "adult" }
   */
  feedAttributes?: Maybe<Record<string, Many<string | number>>>;
}

/** One variant of a product, such as a size or a colour. */
export interface ProductVariant extends Sellable, Traits {
  /** The variant's name, which JSON-LD puts after the product's. */
  title?: Maybe<string>;
  /**
   * The URL that selects the variant.
   * @default the product's page, with `selectedOptions` or else `?variant=` and the id or SKU as
   * its query
   */
  url?: Maybe<string>;
  /** The variant's own photo. @default the product's first image */
  image?: Maybe<ImageInput>;
  /** The variant's options as Shopify gives them, such as `[{ name: "Size", value: "M" }]`. */
  selectedOptions?: Maybe<ReadonlyArray<{ name: string; value: string }>>;
}

/**
 * A product, as `getProductSeo` and `createProductFeed` take it. A Storefront API product works as
 * it comes. The title, description and images are in {@link Resource}, and the price, stock and SKU
 * in {@link Sellable}.
 */
export interface ProductInput extends Resource, Sellable {
  /** The product's slug. A product feed links a product with no `url` to `/products/{handle}`. */
  handle?: Maybe<string>;
  /** The name of the product's brand. */
  brand?: Maybe<string>;
  /** Shopify's name for `brand`. */
  vendor?: Maybe<string>;
  /** The product's category: a name, an object with a `name`, or a list of those. */
  category?: unknown;
  /** The condition in which the product is sold. */
  condition?: Maybe<Condition>;
  /**
   * The product's variants. Two or more make a ProductGroup in JSON-LD, which lists up to 200 of
   * them.
   */
  variants?: Listed<ProductVariant>;
  /** Hydrogen's list of variants, which is read if `variants` is missing. */
  adjacentVariants?: Listed<ProductVariant>;
  /**
   * Your own names for the options that Google knows as color, size, material and pattern.
   * @example variesBy: { color: ["Couleur", "Farbe"], size: "Taille" }
   */
  variesBy?: Maybe<{
    color?: Many<string>;
    size?: Many<string>;
    material?: Many<string>;
    pattern?: Many<string>;
  }>;
  /**
   * The variant whose price and photo the page shows.
   * @default none: the product's own photo, and the price of the first variant that is not sold out
   */
  selectedVariant?: Maybe<ProductVariant>;
  /** Hydrogen's name for `selectedVariant`. */
  selectedOrFirstAvailableVariant?: Maybe<ProductVariant>;
  /**
   * Shopify's price range, whose lowest price is used if neither the product nor the variant has a
   * `price`.
   */
  priceRange?: Maybe<{ minVariantPrice?: Price }>;
  /** The product's average rating, for JSON-LD and the card. */
  rating?: Maybe<Rating>;
  /** Customers' reviews of the product, for JSON-LD. */
  reviews?: Many<Review>;
  /** The shipping rates, one for each country or service, for JSON-LD. */
  shipping?: Many<Shipping>;
  /** The return policy, for JSON-LD. */
  returns?: Maybe<Returns>;
  /** The language in which the card writes the price. @default the page's `locale`, else `"en"` */
  locale?: Maybe<string>;
}
