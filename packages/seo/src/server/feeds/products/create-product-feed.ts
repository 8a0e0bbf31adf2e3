import * as z from "zod/mini";
import type { Maybe } from "../../../model/config/seo-config.js";
import { fields, isRecord } from "../../../model/values.js";
import type { ProductInput } from "../../../resources/product-input.js";
import { cacheHeaders } from "../../cache-headers.js";
import { checkOptions, type Loader } from "../../options.js";
import { quote } from "../../quote.js";
import { itemsOf, type AppContext, type Source } from "../../source.js";
import { stream, type Chunks } from "../../stream.js";
import { element, escapeUrl, PROLOGUE, textElement } from "../../xml.js";
import {
  channelShape,
  feedLoader,
  sourceOption,
  type ChannelOptions,
  type FeedRequest,
} from "../loader.js";
import { DIALECTS } from "./dialects.js";
import { writeItem } from "./item.js";
import { listingsOf, type Listing } from "./listings.js";

/** The options of `createProductFeed`. */
export interface ProductFeedOptions<Context = AppContext> extends ChannelOptions {
  /**
   * The products, as `getProductSeo` takes them. Each item needs a `sku` or an `id`, a `url` or a
   * `handle`, a title, a description, an image, a price above zero with its currency, and an
   * availability. An item that lacks one is left out.
   */
  products: Source<Maybe<ProductInput>, Context>;
  /**
   * The service that reads the feed. Google Merchant Center also needs an `availabilityDate` for
   * pre-orders and back orders. A Meta catalog also needs a `brand`, and lists an item with no
   * `condition` as new.
   * @default "google"
   */
  format?: "google" | "meta";
}

type Options = ProductFeedOptions<unknown>;

const SUBJECT = "The product feed";

/** Characters in a piece of the response. A source that fails within the first gives a 500. */
const CHUNK = 65_536;

const shape = {
  ...channelShape,
  products: sourceOption,
  format: z.optional(z.enum(["google", "meta"], 'must be "google" or "meta"')),
};

/**
 * Creates the loader of a product feed for Google Merchant Center or Meta. The feed is streamed,
 * and has one item for each variant.
 * @example export const loader = createProductFeed({ ...site, products: () => getProducts() });
 */
export function createProductFeed<Context = AppContext>(
  options: ProductFeedOptions<Context>,
): Loader {
  checkOptions("createProductFeed", shape, options);
  return feedLoader(SUBJECT, options, async (feed) => {
    const chunks = writeFeed(options as Options, feed);
    const body = stream(await chunks.next(), chunks, feed.left, SUBJECT);
    const isHead = feed.args.request.method === "HEAD";
    if (isHead) await body.cancel();
    return new Response(isHead ? null : body, {
      headers: {
        "Content-Type": "application/xml; charset=utf-8",
        ...cacheHeaders(options.cacheControl),
      },
    });
  });
}

/** Google removes each product that a feed omits, so the end tags come only after the last one. */
async function* writeFeed(options: Options, feed: FeedRequest): Chunks {
  const { args, urls, report } = feed;
  const context = { dialect: DIALECTS[options.format ?? "google"], ids: new Set<string>(), report };
  let xml =
    `${PROLOGUE}<rss version="2.0" xmlns:g="http://base.google.com/ns/1.0">\n<channel>\n` +
    textElement("title", feed.title) +
    element("link", escapeUrl(urls.route("/") as string)) +
    `${textElement("description", feed.description)}\n`;

  for await (const product of await itemsOf("`products`", options.products, args)) {
    args.signal.throwIfAborted();
    for (const listing of readListings(product, feed)) xml += writeItem(listing, context);
    if (xml.length < CHUNK) continue;
    yield xml;
    xml = "";
  }
  yield `${xml}</channel>\n</rss>\n`;
}

/** One product with data of the wrong shape does not cost the others their listings. */
function readListings(product: Maybe<ProductInput>, { urls, report }: FeedRequest): Listing[] {
  if (product == null) return [];
  // A source that yields its pages, and not their products, must not look like an empty shop.
  if (!isRecord(product as unknown))
    throw new Error(
      `\`products\` gave ${Array.isArray(product) ? "a list" : quote(product)} in place of a product`,
    );
  try {
    return listingsOf(product, urls);
  } catch (cause) {
    report(`left out ${quote(product.title ?? product.url)}: ${quote(fields(cause).message)}`);
    return [];
  }
}
