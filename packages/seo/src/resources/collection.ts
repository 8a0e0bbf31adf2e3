import { itemListJsonLd } from "./json-ld/site.js";
import type { Maybe, SeoConfig } from "../model/config/seo-config.js";
import { report } from "../model/problems/report.js";
import { LOCALE_ROOT } from "../model/url.js";
import { text } from "../model/values.js";
import { plainTitle } from "./plain-text.js";
import {
  imagesOf,
  isResource,
  readResource,
  unwrap,
  type Listed,
  type Resource,
} from "./resource.js";

/** A product in a collection. Only its title, its URL and its first image are read. */
export interface CollectionItem extends Resource {
  /**
   * The product's slug. A product with no `url` is taken to be at `/products/{handle}`, under the
   * page's language prefix.
   */
  handle?: Maybe<string>;
}

/** A page that lists products, as `getCollectionSeo` takes it. */
export interface CollectionInput extends Resource {
  /**
   * The products on this page. JSON-LD lists them, and the card shows up to three images from the
   * collection and its products.
   */
  products?: Listed<CollectionItem>;
  /** How many products the earlier pages of the listing hold. @default 0 */
  offset?: Maybe<number>;
}

const CARD_IMAGES = 3;

/**
 * Turns a product listing into a config with its title, description, image, JSON-LD, breadcrumb and
 * card. The card is drawn only if the site has `shareImage` on.
 * @example
 * export const handle = {
 *   seo: ({ loaderData }) => getCollectionSeo(loaderData.collection),
 * } satisfies SeoRouteHandle<Route.ComponentProps>;
 */
export function getCollectionSeo(collection: Maybe<CollectionInput>): SeoConfig {
  if (!isResource(collection, "getCollectionSeo")) return {};
  const products = unwrap(collection.products);
  const covers = products.map((product) => imagesOf(product)[0]);
  const { config, name, images } = readResource(
    collection,
    [],
    [...imagesOf(collection), ...covers],
  );
  const items = products
    .map((product) => ({
      name: plainTitle(product.title ?? product.name),
      url:
        text(product.url) ??
        (product.handle && `${LOCALE_ROOT}/products/${encodeURIComponent(product.handle)}`),
    }))
    .filter(({ url }) => url);
  // Products that are fetched only for their images have no title either.
  const unlinked = products.find((item) => (item.title ?? item.name) && !item.url && !item.handle);
  if (unlinked) report("missing", "products.url", unlinked);

  return {
    ...config,
    openGraph: { type: "website" },
    jsonLd: [
      { "@type": "CollectionPage" },
      items.length ? itemListJsonLd({ name, items, offset: collection.offset }) : null,
    ],
    shareImage: {
      ifEnabled: true,
      template: "collection",
      props: { images: images.slice(0, CARD_IMAGES) },
    },
  };
}
