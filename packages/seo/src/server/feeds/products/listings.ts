import { absoluteProperty } from "../../../head/resolve/graph/node-urls.js";
import type { OpenGraph } from "../../../model/config/open-graph.js";
import { quietly } from "../../../model/problems/scope.js";
import { isOwnHost, type UrlPolicy } from "../../../model/url-policy.js";
import { parseUrl } from "../../../model/url.js";
import { list, text } from "../../../model/values.js";
import type { Availability } from "../../../model/commerce.js";
import type { Condition } from "../../../resources/json-ld/offer.js";
import type { VARIES_BY } from "../../../resources/json-ld/product.js";
import type { ProductInput, Sellable } from "../../../resources/product-input.js";
import { readVariants } from "../../../resources/product-variants.js";
import { productSeo } from "../../../resources/product.js";
import { firstText } from "../../../resources/resource.js";
import { locationOf } from "../../location.js";

type Traits = Partial<Record<(typeof VARIES_BY)[number], string>>;

/** The part of `getProductSeo`'s JSON-LD that a feed repeats. A group has variants, and no offer. */
interface ProductNode extends Traits {
  name?: string;
  description?: string;
  image?: string[];
  brand?: { name: string };
  category?: string | string[];
  sku?: string;
  gtin?: string;
  mpn?: string;
  productGroupID?: string;
  hasVariant?: ProductNode[];
  offers?: {
    price: string;
    priceCurrency?: string;
    priceSpecification?: { price: string };
    availability?: string;
    availabilityStarts?: string;
    itemCondition?: string;
    url?: string;
  };
}

/** One thing that can be bought: a variant, or a product that has none. Its URLs are absolute. */
export interface Listing {
  id?: string;
  groupId?: string;
  title?: string;
  description?: string;
  link?: string;
  /** The variant's own image comes first. */
  images: string[];
  price?: string;
  /** The price before a sale. */
  formerPrice?: string;
  currency?: string;
  availability?: Availability;
  availabilityDate?: string;
  condition?: Condition;
  brand?: string;
  gtin?: string;
  mpn?: string;
  categories: string[];
  traits: Traits;
  attributes: NonNullable<Sellable["feedAttributes"]>;
}

/** Reads the page's own JSON-LD, since Google refuses an item that differs from it. */
export function listingsOf(product: ProductInput, urls: UrlPolicy): Listing[] {
  const seo = quietly(() => productSeo(product, (all) => all));
  const root = seo.jsonLd as ProductNode;
  const { retailerItemId } = seo.openGraph as Extract<OpenGraph, { type: "product" }>;
  const { variants } = readVariants(product);
  const handle = text(product.handle);
  const page = locationOf(text(product.url) ?? (handle && `/products/${handle}`), urls);
  // The page's description is cut for a search result. A listing has room for it all.
  const description = firstText(product, [[product.description, product.descriptionHtml]]);
  const variantImages = new Set(root.hasVariant?.flatMap(({ image }) => list(image)));
  const sharedImages = list(root.image).filter((image) => !variantImages.has(image));

  return (root.hasVariant ?? [root]).map((node, index) => {
    const { offers, color, size, material, pattern } = node;
    const images = root.hasVariant ? [...list(node.image), ...sharedImages] : sharedImages;
    return {
      id: node.sku ?? (root.hasVariant ? undefined : text(retailerItemId)),
      groupId: root.productGroupID,
      title: node.name,
      description: description ?? root.description,
      link: page && linkOf(offers?.url, page, urls),
      images: list(images.map((image) => urls.absolute(image))),
      price: offers?.price,
      formerPrice: offers?.priceSpecification?.price,
      currency: offers?.priceCurrency,
      availability: termOf(offers?.availability) as Availability | undefined,
      availabilityDate: offers?.availabilityStarts,
      condition: termOf(offers?.itemCondition)?.replace("Condition", "").toLowerCase() as Condition,
      brand: root.brand?.name,
      gtin: node.gtin,
      mpn: node.mpn,
      categories: list(root.category),
      traits: { color, size, material, pattern },
      attributes: { ...product.feedAttributes, ...variants[index]?.feedAttributes },
    };
  });
}

/** The offer's URL as the page writes it, but never on the name that a proxy calls the app by. */
function linkOf(offerUrl: string | undefined, page: string, urls: UrlPolicy): string | undefined {
  const url = parseUrl(offerUrl ? absoluteProperty(offerUrl, "url", urls, page) : page);
  return url && isOwnHost(url, urls)
    ? urls.origin + url.pathname + url.search + url.hash
    : url?.href;
}

function termOf(url: string | undefined): string | undefined {
  return url?.slice(url.lastIndexOf("/") + 1);
}
