export { articleJsonLd, type ArticleJsonLdInput } from "./builders/article.js";
export type { OfferInput } from "./builders/offer.js";
export {
  productGroupJsonLd,
  productJsonLd,
  type ProductGroupJsonLdInput,
  type ProductJsonLdInput,
} from "./builders/product.js";
export {
  breadcrumbListJsonLd,
  itemListJsonLd,
  organizationJsonLd,
  webSiteJsonLd,
  type ItemListInput,
  type OrganizationInput,
  type WebSiteInput,
} from "./builders/site.js";
export type { SeoArgs } from "./config/handle.js";
export type { OpenGraph } from "./config/open-graph.js";
export type { Robots } from "./config/robots.js";
export type {
  Alternate,
  Breadcrumb,
  Descriptor,
  Feed,
  LocaleAlternates,
  Media,
  SeoConfig,
  ShareImage,
} from "./config/seo-config.js";
export type { Twitter } from "./config/twitter.js";
export { mergeMeta } from "./merge/descriptors.js";
export {
  getJsonLdMeta,
  getOpenGraphMeta,
  getPageMeta,
  getRobotsMeta,
  getSeoMeta,
  getTwitterMeta,
} from "./page/get-meta.js";
export { getArticleSeo, type ArticleInput } from "./resources/article.js";
export { getCollectionSeo, type CollectionInput } from "./resources/collection.js";
export type { ProductInput, ProductVariant } from "./resources/product-input.js";
export { getProductSeo } from "./resources/product.js";
