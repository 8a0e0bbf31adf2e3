import { report } from "../model/problems/report.js";
import { givenName, givenPrice } from "./json-ld/given.js";
import { AVAILABILITIES, type Availability, type OfferInput } from "./json-ld/offer.js";
import {
  productGroupJsonLd,
  productJsonLd,
  VARIES_BY,
  type ProductJsonLdInput,
} from "./json-ld/product.js";
import type { OpenGraph } from "../model/config/open-graph.js";
import type { Maybe, SeoConfig } from "../model/config/seo-config.js";
import { isObject, list, text } from "../model/values.js";
import { plainTitle } from "./plain-text.js";
import { cardPrices, cardRating } from "./product-card.js";
import type { ProductInput, ProductVariant, Sellable } from "./product-input.js";
import { isResource, uniqueImages, readResource, unwrap } from "./resource.js";

type MetaAvailability = Extract<OpenGraph, { type: "product" }>["availability"];

const META_AVAILABILITY: Partial<Record<Availability, MetaAvailability>> = {
  OutOfStock: "out of stock",
  SoldOut: "out of stock",
  PreOrder: "preorder",
  PreSale: "preorder",
  BackOrder: "available for order",
  MadeToOrder: "available for order",
  Reserved: "out of stock",
  Discontinued: "discontinued",
};

/**
 * A product page's title, description, Open Graph, JSON-LD, breadcrumb and card.
 * @example seo: ({ data }) => getProductSeo(data.product)
 */
export function getProductSeo(product: Maybe<ProductInput>): SeoConfig {
  if (!isResource(product, "getProductSeo")) return {};
  const selected = product.selectedVariant ?? product.selectedOrFirstAvailableVariant;
  const variants = withSelected(unwrap(product.variants ?? product.adjacentVariants), selected);
  const shown =
    selected ?? variants.find((variant) => availability(variant) === "InStock") ?? variants[0];
  const { config, name, description, images } = readResource(product, [], [shown?.image]);
  const brand = plainTitle(product.brand ?? product.vendor);
  const common = {
    name,
    description,
    image: images,
    brand,
    rating: product.rating,
    reviews: product.reviews,
  };

  const sale = offerOf(product, shown);
  const price = givenPrice(sale.price, "price", sale.currency);
  const soldOut = /OutOfStock|SoldOut|Discontinued/.test(`${sale.availability}`) || undefined;
  const sku = text(shown?.sku) ?? text(product.sku);
  const groupId = variants[1]
    ? (shortId(product.id) ?? text(product.sku) ?? product.handle ?? name)
    : undefined;

  return {
    ...config,
    openGraph: {
      type: "product",
      price,
      currency: price && sale.currency,
      availability: sale.availability && (META_AVAILABILITY[sale.availability] ?? "in stock"),
      condition: product.condition,
      brand,
      retailerItemId: sku ?? shortId(shown?.id ?? product.id),
      itemGroupId: groupId,
    },
    jsonLd: variants[1]
      ? productGroupJsonLd({
          ...common,
          productGroupID: groupId,
          variants: variants.map((variant) => variantNode(product, variant, name, description)),
        })
      : productJsonLd({
          ...common,
          sku,
          gtin: gtin(shown) ?? gtin(product),
          offers: { ...sale, url: product.url },
        }),
    shareImage: {
      ifEnabled: true,
      template: "product",
      props: {
        ...cardPrices(product, shown, price, sale.currency),
        ...cardRating(product.rating),
        brand,
        soldOut,
      },
    },
  };
}

/** A query may list fewer variants than there are, and miss the one that the page shows. */
function withSelected(
  variants: ProductVariant[],
  selected: Maybe<ProductVariant>,
): ProductVariant[] {
  const key = selected?.id != null ? "id" : "sku";
  return selected?.[key] == null || variants.some((variant) => variant[key] === selected[key])
    ? variants
    : [selected, ...variants];
}

function availability(item: Maybe<Sellable>): Availability | undefined {
  const available: unknown = item?.available ?? item?.availableForSale;
  // The text "false" is truthy, so only a boolean or a count says anything.
  const isKnown = typeof available === "boolean" || typeof available === "number";
  const implied = available ? "InStock" : "OutOfStock";
  return (
    givenName(item?.availability, "availability", AVAILABILITIES) ??
    (isKnown ? implied : report("flag", "available", available))
  );
}

function offerOf(
  product: ProductInput,
  variant: Maybe<ProductVariant>,
): OfferInput & { currency: string | undefined } {
  const given = variant?.price ?? product.price ?? product.priceRange?.minVariantPrice;
  const money =
    isObject(given) && "amount" in given
      ? given
      : { amount: given as Maybe<string>, currencyCode: undefined };
  const { condition, shipping, returns } = product;
  return {
    price: money.amount,
    currency: text(money.currencyCode ?? variant?.currency ?? product.currency)?.toUpperCase(),
    availability: availability(variant) ?? availability(product),
    condition,
    shipping,
    returns,
  };
}

function variantNode(
  product: ProductInput,
  variant: ProductVariant,
  name?: string,
  description?: string,
): ProductJsonLdInput {
  const options = list(variant.selectedOptions);
  const id = shortId(variant.id) ?? text(variant.sku);
  const query = new URLSearchParams(
    options.length ? options.map(({ name, value }) => [name, value]) : id && { variant: id },
  );
  const result: ProductJsonLdInput = {
    name: [name, plainTitle(variant.title)].filter(Boolean).join(" – "),
    description,
    sku: text(variant.sku) ?? id,
    gtin: gtin(variant),
    image: uniqueImages(variant.image)[0]?.url,
    offers: { ...offerOf(product, variant), url: variant.url ?? (`${query}` && `?${query}`) },
  };
  for (const key of VARIES_BY) {
    result[key] =
      variant[key] ??
      options.find(({ name }) => text(name)?.toLowerCase().replace("colour", "color") === key)
        ?.value;
  }
  return result;
}

/** `gid://shopify/Product/7` gives `7`. */
function shortId(id: unknown): string | undefined {
  return text(id)?.replace(/^gid:.*\//, "");
}

function gtin(item: Maybe<Sellable>): string | undefined {
  return text(item?.gtin ?? item?.barcode)?.match(/^(\d{8}|\d{12,14})$/)?.[0];
}
