/**
 * RSS and Atom feeds, product feeds for Google and Meta, and IndexNow. Import it only in server
 * code.
 * @packageDocumentation
 */

export { createFeed, type FeedOptions } from "./server/feeds/articles/create-feed.js";
export {
  createProductFeed,
  type ProductFeedOptions,
} from "./server/feeds/products/create-product-feed.js";
export {
  createIndexNow,
  type IndexNowOptions,
  type IndexNow,
  type IndexNowResult,
} from "./server/index-now/create-index-now.js";
