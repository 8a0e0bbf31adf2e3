import type { ProductGroup, Product } from "schema-dts";
import type { Many, Maybe } from "../../model/config/seo-config.js";
import { report } from "../../model/problems/report.js";
import { list, text, type Fields } from "../../model/values.js";
import { givenDate, givenGtin, givenRating, givenScore } from "./given.js";
import { defaultId, node, party, term, type Only, type Party } from "./node.js";
import { offer, type OfferInput } from "./offer.js";

/** A product's average rating. With a `value` or a `count` of 0, no rating is written. */
export interface Rating {
  /** The average score. */
  value: Maybe<number | string>;
  /** How many ratings the average is made of. */
  count: Maybe<number>;
  /** The top of the scale, for the average and for each review. @default 5 */
  best?: Maybe<number>;
}

/** One customer's review of a product. */
export interface Review {
  /** Who wrote the review. */
  author: Party;
  /** The review's score, on the scale that ends at the product's `rating.best`. */
  rating: number;
  /** The review's heading. */
  title?: Maybe<string>;
  /** The review's text. */
  body?: Maybe<string>;
  /** When the review was published. */
  date?: Maybe<Date | string>;
}

/** The fields that `productJsonLd` and `productGroupJsonLd` share. */
interface Described {
  /** The product's name. */
  name: Maybe<string>;
  /** The URLs of the product's images. */
  image?: Many<string>;
  /** Customers' reviews of the product. */
  reviews?: Many<Review>;
  /** The product's description, in plain text. */
  description?: Maybe<string>;
  /** The URL of the product's page. */
  url?: Maybe<string>;
  /** The name of the product's brand. */
  brand?: Maybe<string>;
  /** The product's categories. */
  category?: Maybe<string | readonly string[]>;
  /** The product's average rating. */
  rating?: Maybe<Rating>;
}

/** The properties that Google lets variants differ in. */
export const VARIES_BY = ["color", "size", "material", "pattern"] as const;

/**
 * The four ways in which Google lets the variants of a product differ. Where a variant lacks one of
 * these fields, `getProductSeo` looks for it in `selectedOptions`.
 */
export interface Traits {
  /** The variant's colour. */
  color?: Maybe<string>;
  /** The variant's size. */
  size?: Maybe<string>;
  /** What the variant is made of. */
  material?: Maybe<string>;
  /** The variant's pattern, such as "striped". */
  pattern?: Maybe<string>;
}

/** The fields that `productJsonLd` takes, and those of each variant in `productGroupJsonLd`. */
export interface ProductJsonLdInput extends Described, Traits {
  /** The product's SKU. Its spaces become hyphens, since Google refuses them. */
  sku?: Maybe<string>;
  /** The product's GTIN, such as an EAN, UPC or ISBN. It is dropped if its check digit is wrong. */
  gtin?: Maybe<string>;
  /** The manufacturer's part number. */
  mpn?: Maybe<string>;
  /** The prices and terms at which the product is sold. */
  offers?: Many<OfferInput>;
}

/** The fields that `productGroupJsonLd` takes. */
export interface ProductGroupJsonLdInput extends Described {
  /** The id or SKU of the product as a whole. */
  productGroupID: Maybe<string>;
  /** The product's variants. Each needs its own `sku` or `gtin`, and a URL that selects it. */
  variants: readonly ProductJsonLdInput[];
}

/**
 * Builds a Product node with its offers, rating and reviews, for a config's `jsonLd`.
 * `getProductSeo` calls it for you.
 * @example jsonLd: productJsonLd({ name: "Merino beanie", offers: { price: 48, currency: "EUR" } })
 */
export function productJsonLd(input: ProductJsonLdInput): Only<Product, "Product"> {
  return node("Product", { ...defaultId("#product"), ...product(input) });
}

/**
 * Builds a ProductGroup node for a product that has variants. It works out `variesBy` from how the
 * variants differ.
 */
export function productGroupJsonLd({
  variants,
  ...input
}: ProductGroupJsonLdInput): Only<ProductGroup, "ProductGroup"> {
  const nodes = variants.map((variant) => {
    const image = list(variant.image).length > 0 ? variant.image : list(input.image)[0];
    return node<Fields>("Product", product({ ...variant, image }));
  });
  if (nodes.length > FEW_VARIANTS) sharePolicies(nodes, input.productGroupID);
  return node("ProductGroup", {
    ...defaultId("#product"),
    ...described(input),
    variesBy: VARIES_BY.filter(
      (key) => new Set(variants.map((variant) => variant[key])).size > 1,
    ).map(term),
    hasVariant: nodes,
  });
}

/**
 * With up to this many variants, each offer repeats its shipping and return policies in full, since
 * not every reader of JSON-LD follows an `@id`.
 */
const FEW_VARIANTS = 10;

/** Leaves each shipping rate and return policy in the first offer that has it. The others link to it there. */
function sharePolicies(variants: Fields[], groupId: Maybe<string>): void {
  const ids = new Map<string, string>();
  function share(policy: Fields): Fields {
    const key = JSON.stringify(policy);
    if (ids.has(key)) return { "@id": ids.get(key) };
    ids.set(key, `#policy-${ids.size + 1}-${groupId}`.replace(/[^#\w-]/g, "_"));
    return { "@id": ids.get(key), ...policy };
  }
  for (const offer of variants.flatMap(({ offers }) => list(offers as Many<Fields>))) {
    offer.shippingDetails &&= (offer.shippingDetails as Fields[]).map(share);
    offer.hasMerchantReturnPolicy &&= share(offer.hasMerchantReturnPolicy as Fields);
  }
}

function product({ offers, ...input }: ProductJsonLdInput): Fields {
  const made = list(offers).flatMap((item) => offer(item) ?? []);
  // Google refuses an SKU with white space in it.
  return {
    ...described(input),
    sku: text(input.sku)?.replace(/\s+/g, "-"),
    gtin: givenGtin(input.gtin, "gtin"),
    offers: made.length > 1 ? made : made[0],
  };
}

function described({ rating, reviews, brand, image, ...rest }: Described): Fields {
  const average = givenRating(rating);
  return {
    ...rest,
    image: list(image),
    brand: party("Brand", brand),
    aggregateRating:
      average &&
      node("AggregateRating", {
        ...score(average.value, average.best),
        ratingCount: average.count,
      }),
    review: list(reviews).map((review) => reviewNode(review, Number(rating?.best) || 5)),
  };
}

function reviewNode(review: Review, best: number): Fields {
  if (review.rating == null) report("unrated", "reviews.rating");
  const value = givenScore(review.rating, "reviews.rating", best);
  return node("Review", {
    author: party("Person", review.author),
    reviewRating: value && node("Rating", score(value, best)),
    name: review.title,
    reviewBody: review.body,
    datePublished: givenDate(review.date, "reviews.date"),
  });
}

/** A scale starts at 1 unless it says otherwise. */
function score(ratingValue: number, bestRating: number): Fields {
  return { ratingValue, bestRating, worstRating: ratingValue < 1 ? 0 : undefined };
}
