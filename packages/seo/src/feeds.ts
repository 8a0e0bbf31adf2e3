export { createFeed, type FeedOptions } from "./server/feeds/articles/create-feed.js";
export {
  createIndexNow,
  type IndexNow,
  type IndexNowOptions,
  type IndexNowResult,
} from "./server/index-now/create-index-now.js";
export {
  createProductFeed,
  type ProductFeedOptions,
} from "./server/feeds/products/create-product-feed.js";
