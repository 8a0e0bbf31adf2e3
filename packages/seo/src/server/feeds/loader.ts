import * as z from "zod/mini";
import type { Maybe } from "../../model/config/seo-config.js";
import { reportFailure } from "../../model/log.js";
import type { UrlPolicy } from "../../model/url-policy.js";
import { text } from "../../model/values.js";
import { cacheControlOption, errorResponse } from "../cache-headers.js";
import {
  flag,
  isFunction,
  policyFor,
  siteShape,
  type Loader,
  type SiteOptions,
} from "../options.js";
import { createReporter, type Reporter } from "../reporter.js";
import { isIterable, type SourceArgs } from "../source.js";
import { leaving } from "../stream.js";

/**
 * The options that `createFeed` and `createProductFeed` share. Spreading the site into them fills
 * in most.
 */
export interface ChannelOptions extends SiteOptions {
  /** The feed's name. @default `siteName`, else the site's host */
  title?: Maybe<string>;
  /** A description of what the feed holds. @default the feed's title */
  description?: Maybe<string>;
  /** The site's name, which is also the author of an Atom feed. */
  siteName?: Maybe<string>;
  /** Ends the paths of the pages that the feed links to with a slash. @default false */
  trailingSlash?: Maybe<boolean>;
  /** The query parameters that stay in the canonical URLs of those pages. @default ["page"] */
  keepParams?: Maybe<readonly string[]>;
  /**
   * A `Cache-Control` header to send in place of Masthead's caching headers.
   * @default an hour, for clients and CDNs
   */
  cacheControl?: string;
  /**
   * Called with a message for each item that was changed or left out.
   * @default `console.warn`, up to 20 times a request
   */
  onWarning?: (message: string) => void;
}

export const channelShape: Record<string, z.ZodMiniType> = {
  ...siteShape,
  trailingSlash: z.nullable(flag),
  cacheControl: cacheControlOption,
  onWarning: z.optional(z.custom(isFunction, "must be a function")),
};

export const sourceOption: z.ZodMiniType = z.custom(
  (value) => isFunction(value) || isIterable(value),
  "must be a list, an async iterable, or a function that gives one",
);

/** One request for a feed. */
export interface FeedRequest {
  args: SourceArgs<unknown>;
  urls: UrlPolicy;
  title: string;
  description: string;
  report: Reporter;
  left: AbortController;
}

/** @param subject What the log calls the feed. */
export function feedLoader(
  subject: string,
  options: ChannelOptions,
  respond: (feed: FeedRequest) => Promise<Response>,
): Loader {
  return async ({ request, context }) => {
    const left = leaving(request);
    try {
      const urls = policyFor(options, request);
      const { origin } = urls;
      if (!origin) return errorResponse(503, `${subject} needs the site's origin`);
      const title = text(options.title) ?? text(options.siteName) ?? new URL(origin).host;
      return await respond({
        args: { request, context, origin, signal: left.signal },
        urls,
        title,
        description: text(options.description) ?? title,
        report: createReporter(subject, options.onWarning),
        left,
      });
    } catch (cause) {
      if (!left.signal.aborted) reportFailure(subject, cause);
      return errorResponse(500, `${subject} could not be written`);
    }
  };
}
