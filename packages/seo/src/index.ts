/**
 * The site's settings, the fields of a route's config, helpers for products, collections and
 * articles, and JSON-LD builders.
 * @packageDocumentation
 */

// The API reference lists the exports in this order.
export { defineSite, type SiteConfig, type Site } from "./model/config/site.js";
export { isHostPreview } from "./model/host-preview.js";
export type {
  SeoConfig,
  ShareImage,
  Media,
  Alternate,
  LocaleAlternates,
  Breadcrumb,
  Feed,
  Descriptor,
} from "./model/config/seo-config.js";
export type { Robots } from "./model/config/robots.js";
export type { OpenGraph } from "./model/config/open-graph.js";
export type { Twitter } from "./model/config/twitter.js";
export type { SeoArgs } from "./model/config/handle.js";

export { getProductSeo } from "./resources/product.js";
export type { ProductInput, ProductVariant } from "./resources/product-input.js";
export { getCollectionSeo, type CollectionInput } from "./resources/collection.js";
export { getArticleSeo, type ArticleInput } from "./resources/article.js";

export {
  productJsonLd,
  type ProductJsonLdInput,
  productGroupJsonLd,
  type ProductGroupJsonLdInput,
} from "./resources/json-ld/product.js";
export type { OfferInput } from "./resources/json-ld/offer.js";
export { articleJsonLd, type ArticleJsonLdInput } from "./resources/json-ld/article.js";
export {
  organizationJsonLd,
  type OrganizationInput,
  webSiteJsonLd,
  type WebSiteInput,
  itemListJsonLd,
  type ItemListInput,
  breadcrumbListJsonLd,
} from "./resources/json-ld/site.js";

export {
  getSeoMeta,
  getPageMeta,
  getOpenGraphMeta,
  getTwitterMeta,
  getRobotsMeta,
  getJsonLdMeta,
} from "./head/get-meta.js";
export { mergeMeta } from "./head/merge-meta.js";
