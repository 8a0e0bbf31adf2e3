import * as z from "zod/mini";
import { isSite } from "../../model/config/site.js";
import { isPreview } from "../../model/deployment.js";
import { isHostPreview } from "../../model/host-preview.js";
import { flag, imagePathOf, siteShape, type SiteOptions } from "../options.js";
import { redirectsOption, type Redirects } from "./types.js";

/** The options of `getCanonicalRedirect`. Spread the site into them. */
export interface CanonicalRedirectOptions extends SiteOptions {
  /**
   * Whether canonical paths end with a slash. No slash is added under `/.well-known/`, or after a
   * last segment that has a dot.
   * @default false
   */
  trailingSlash?: boolean | null | undefined;
  /**
   * Other host names that are served with no redirect to `origin`. List the public name by which
   * your proxy calls the app, if the proxy sends no `X-Forwarded-Host` or `Forwarded` header.
   * @default []
   */
  allowHosts?: readonly string[];
  /**
   * Exact paths, without the basename, that are never redirected.
   * @default the path of the image route
   */
  ignore?: readonly string[];
  /**
   * The pages that have moved or are gone. Only `createSeoMiddleware` can call a function here.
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
