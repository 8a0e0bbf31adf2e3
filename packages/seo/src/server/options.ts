import * as z from "zod/mini";
import type { ShareImage } from "../model/config/seo-config.js";
import { isSite, type OriginSetting } from "../model/config/site.js";
import { warn } from "../model/log.js";
import { noOriginMessage } from "../model/problems/failures.js";
import { createUrlPolicy, type UrlPolicy, type UrlSettings } from "../model/url-policy.js";
import { parseUrl } from "../model/url.js";
import { fields, list } from "../model/values.js";
import { originFor } from "./origin.js";

export interface SiteOptions {
  /**
   * The site's public origin, on which every URL is built.
   * @default the development server's origin in development, else the `ORIGIN` variable at run time
   */
  origin?: OriginSetting;
  /**
   * The router's basename, or a function that reads it from a trusted proxy's header.
   * @default the path of `origin`
   */
  basename?: string | ((request: Request) => string | null | undefined);
}

/** A function to export as the `loader` of a resource route. */
export type Loader = (args: { request: Request; context?: unknown }) => Promise<Response>;

export function isFunction(value: unknown): boolean {
  return typeof value === "function";
}

export const flag: z.ZodMiniType = z.optional(z.boolean("must be true or false"));

export const previewFlag: z.ZodMiniType = z.optional(
  z.custom(
    (value) => typeof value === "boolean" || isFunction(value),
    "must be true, false or a function",
  ),
);

export const siteShape: Record<string, z.ZodMiniType> = {
  // An environment variable that is not set gives an empty value, which must not stop the server.
  origin: z.optional(
    z.custom(
      (value) =>
        isFunction(value) ||
        list(value).every((item) => item === "" || (typeof item === "string" && parseUrl(item))),
      'must be an http(s) URL such as "https://shop.example", a list of them, or a function',
    ),
  ),
  basename: z.optional(
    z.custom(
      (value) => isFunction(value) || /^\//.test(`${value}`),
      'must be a path such as "/shop", or a function',
    ),
  ),
};

/** Throws an error that names each wrong option. Unknown keys pass, so a SeoConfig can be spread in. */
export function checkOptions(
  caller: string,
  shape: Record<string, z.ZodMiniType>,
  options: unknown,
): void {
  const result = z.object(shape, "must be an object").safeParse(options);
  if (result.success) return;
  const problems = result.error.issues.map(
    ({ path, message }) => `${path.join(".") || "options"} ${message}`,
  );
  throw new TypeError(`${caller}: ${problems.join("; ")}`);
}

/** The URL policy for one request. If it has no origin, the log says what to set. */
export function policyFor(
  options: SiteOptions & Omit<UrlSettings, "origin">,
  request: Request,
): UrlPolicy {
  const { basename } = options;
  const origin = originFor(options.origin, request);
  if (!origin) warn(noOriginMessage());
  return createUrlPolicy(
    { ...options, origin },
    (typeof basename === "function" ? basename(request) : basename) || "/",
  );
}

/** Where a site's image route is. */
export function imagePathOf(options: SiteOptions): string {
  const { path } = fields(isSite(options) && options.shareImage) as ShareImage;
  return path ?? "/og-image";
}
