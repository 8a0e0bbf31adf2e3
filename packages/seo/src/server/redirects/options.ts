import * as z from "zod/mini";
import { isSite } from "../../model/config/site.js";
import { isPreview } from "../../model/deployment.js";
import { isHostPreview } from "../../model/host-preview.js";
import { flag, imagePathOf, siteShape, type SiteOptions } from "../options.js";
import { redirectsOption, type Redirects } from "./types.js";

export interface CanonicalRedirectOptions extends SiteOptions {
  /** End paths with a slash. @default false */
  trailingSlash?: boolean | null | undefined;
  /**
   * Other host names to serve as they are. List the one that your proxy calls the app by, if it is
   * a public name and the proxy sends no `X-Forwarded-Host`.
   * @default []
   */
  allowHosts?: readonly string[];
  /** Paths, without the basename, that are never redirected. @default the image route's */
  ignore?: readonly string[];
  /**
   * Pages that have moved or are gone: a map of old paths, a function that is asked when the app
   * answers 404, or `[map, function]`. Only `createSeoMiddleware` can ask a function.
   * @example redirects: { "/blog/:slug": "/journal/:slug", "/retired": null }
   */
  redirects?: Redirects | undefined;
}

const strings = z.optional(z.array(z.string("must be text"), "must be a list"));

export const redirectShape: Record<string, z.ZodMiniType> = {
  ...siteShape,
  trailingSlash: z.nullable(flag),
  allowHosts: strings,
  ignore: strings,
  redirects: redirectsOption,
};

/** A preview is on a host of its own, and its visitors must not be sent to the live site. */
export function isOnPreview(options: CanonicalRedirectOptions): boolean {
  return isHostPreview() || (isSite(options) && !!isPreview(options));
}

export function isIgnored(path: string, base: string, options: CanonicalRedirectOptions): boolean {
  return (options.ignore ?? [imagePathOf(options)]).some((ignored) => path === base + ignored);
}
