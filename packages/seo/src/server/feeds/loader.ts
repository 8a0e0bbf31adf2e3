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

/** What both kinds of feed take. The site's settings fill most of it. */
export interface ChannelOptions extends SiteOptions {
  /** The feed's name. @default `siteName`, else the host */
  title?: Maybe<string>;
  /** What the feed is about. @default its title */
  description?: Maybe<string>;
  /** The site's name. */
  siteName?: Maybe<string>;
  /** End paths with a slash. @default false */
  trailingSlash?: Maybe<boolean>;
  /** The query parameters that a canonical URL keeps. @default ["page"] */
  keepParams?: Maybe<readonly string[]>;
  /** The `Cache-Control` header, in place of Masthead's headers for clients and CDNs. @default an hour */
  cacheControl?: string;
  /** Hears of each item that was changed or left out. @default console.warn, 20 times a request */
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
