export { articleJsonLd, type ArticleJsonLdInput } from "./resources/json-ld/article.js";
export type { OfferInput } from "./resources/json-ld/offer.js";
export {
  productGroupJsonLd,
  productJsonLd,
  type ProductGroupJsonLdInput,
  type ProductJsonLdInput,
} from "./resources/json-ld/product.js";
export {
  breadcrumbListJsonLd,
  itemListJsonLd,
  organizationJsonLd,
  webSiteJsonLd,
  type ItemListInput,
  type OrganizationInput,
  type WebSiteInput,
} from "./resources/json-ld/site.js";
export type { SeoArgs } from "./model/config/handle.js";
export type { OpenGraph } from "./model/config/open-graph.js";
export type { Robots } from "./model/config/robots.js";
export type {
  Alternate,
  Breadcrumb,
  Descriptor,
  Feed,
  LocaleAlternates,
  Media,
  SeoConfig,
  ShareImage,
} from "./model/config/seo-config.js";
export { defineSite, type Site, type SiteConfig } from "./model/config/site.js";
export type { Twitter } from "./model/config/twitter.js";
export { isHostPreview } from "./model/host-preview.js";
export { mergeMeta } from "./head/merge-meta.js";
export {
  getJsonLdMeta,
  getOpenGraphMeta,
  getPageMeta,
  getRobotsMeta,
  getSeoMeta,
  getTwitterMeta,
} from "./head/get-meta.js";
export { getArticleSeo, type ArticleInput } from "./resources/article.js";
export { getCollectionSeo, type CollectionInput } from "./resources/collection.js";
export type { ProductInput, ProductVariant } from "./resources/product-input.js";
export { getProductSeo } from "./resources/product.js";
