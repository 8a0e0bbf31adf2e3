import { givenGtin, givenPrice } from "./json-ld/given.js";
import {
  productGroupJsonLd,
  productJsonLd,
  VARIES_BY,
  type ProductJsonLdInput,
} from "./json-ld/product.js";
import { metaAvailability } from "../model/commerce.js";
import type { Maybe, SeoConfig } from "../model/config/seo-config.js";
import { report } from "../model/problems/report.js";
import { fields, list, text } from "../model/values.js";
import { plainTitle } from "./plain-text.js";
import { cardPrices, cardRating } from "./product-card.js";
import type { ProductInput, ProductVariant, Sellable } from "./product-input.js";
import { isSoldOut, saleOf } from "./product-offer.js";
import {
  commonParams,
  readVariants,
  shortId,
  variantQueries,
  variantUrl,
  withinLimit,
} from "./product-variants.js";
import { imagesOf, isResource, uniqueImages, readResource } from "./resource.js";

/**
 * Turns a product into a config with its title, description, image, Open Graph tags, JSON-LD,
 * breadcrumb and card. The card is drawn only if the site has `shareImage` on.
 * @example
 * export const handle = {
 *   seo: ({ loaderData }) => getProductSeo(loaderData.product),
 * } satisfies SeoRouteHandle<Route.ComponentProps>;
 */
export function getProductSeo(product: Maybe<ProductInput>): SeoConfig {
  return isResource(product, "getProductSeo") ? productSeo(product, withinLimit) : {};
}

/** @param choose Picks the variants that JSON-LD lists. A feed lists them all. */
export function productSeo(product: ProductInput, choose: typeof withinLimit): SeoConfig {
  const { variants, selected, isOneOfMany } = readVariants(product);
  const shown =
    selected ?? variants.find((variant) => !isSoldOut(saleOf(product, variant))) ?? variants[0];
  const photos = [...imagesOf(product), shown?.image];
  // The first photo may be that of another variant than the one whose price is shown.
  const isOthers = variants.some(
    ({ image }) => image && uniqueImages(image, photos[0]).length === 1,
  );
  const { config, name, description, images } = readResource(
    product,
    [],
    [selected || isOthers ? shown?.image : undefined, ...photos],
  );
  const brand = nameOf(product.brand ?? product.vendor, "brand");
  const common = {
    name,
    description,
    image: images,
    brand,
    category: categoryOf(product),
    rating: product.rating,
    reviews: product.reviews,
  };

  const sale = saleOf(product, shown);
  const price = givenPrice(sale.price, "price", sale.currency);
  const sku = text(shown?.sku) ?? text(product.sku);
  const isGroup = variants.length > 1;
  const params = commonParams(variants);
  const groupId = isGroup
    ? (shortId(product.id) ?? text(product.sku) ?? product.handle ?? name)
    : undefined;

  return {
    ...config,
    openGraph: {
      type: "product",
      price,
      currency: price && sale.currency,
      availability: sale.availability && metaAvailability(sale.availability),
      condition: product.condition,
      brand,
      retailerItemId: sku ?? shortId(shown?.id ?? product.id),
      itemGroupId: groupId,
    },
    jsonLd: isGroup
      ? productGroupJsonLd({
          ...common,
          productGroupID: groupId,
          variants: choose(variants, shown).map((variant) => ({
            ...variantNode(product, variant, name),
            description,
            // Never the selected variant's photo, while the product has one of its own.
            image: uniqueImages(variant.image, ...photos.slice(0, 1))[0]?.url,
            offers: { ...saleOf(product, variant), url: variantUrl(product, variant, params) },
          })),
        })
      : productJsonLd({
          ...common,
          sku,
          gtin: gtin(shown) ?? gtin(product),
          mpn: text(shown?.mpn ?? product.mpn),
          offers: {
            ...sale,
            url: (selected && isOneOfMany && variantUrl(product, selected, params)) || product.url,
          },
        }),
    shareImage: {
      ifEnabled: true,
      template: "product",
      query: selected && variantQueries(selected, params),
      props: {
        ...cardPrices(sale, product.locale),
        ...cardRating(product.rating),
        brand,
        soldOut: isSoldOut(sale) || undefined,
      },
    },
  };
}

function variantNode(
  product: ProductInput,
  variant: ProductVariant,
  name?: string,
): ProductJsonLdInput {
  const result: ProductJsonLdInput = {
    name: [name, plainTitle(variant.title)].filter(Boolean).join(" – "),
    sku: text(variant.sku) ?? shortId(variant.id),
    gtin: gtin(variant),
    mpn: text(variant.mpn ?? product.mpn),
  };
  const plain = (option: unknown): unknown =>
    text(option)?.toLowerCase().replace("colour", "color");
  for (const key of VARIES_BY) {
    const names = [key, ...list(product.variesBy?.[key])].map(plain);
    result[key] =
      variant[key] ??
      list(variant.selectedOptions).find((option) => names.includes(plain(option.name)))?.value;
  }
  return result;
}

function categoryOf({ category }: ProductInput): string | string[] | undefined {
  const names = list(category).flatMap((item) => nameOf(item, "category") ?? []);
  return names.length > 1 ? names : names[0];
}

/** A name, alone or in an object. A number is refused, since it would be an id. */
function nameOf(given: unknown, field: string): string | undefined {
  const name = fields(given).name ?? given;
  return typeof name === "string" ? plainTitle(name) : report("text", field, name);
}

/** A barcode may be the shop's own code, which is no mistake unless it looks like a GTIN. */
function gtin(item: Maybe<Sellable>): string | undefined {
  const barcode = text(item?.barcode)?.match(/^(\d{8}|(\d[ -]?){12,14})$/)?.[0];
  return givenGtin(item?.gtin, "gtin") ?? givenGtin(barcode, "barcode");
}
