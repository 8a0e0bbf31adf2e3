import * as z from "zod/mini";
import { parseUrl } from "../model/url.js";

/** Where the site is. Give the same values as in the root's SEO config. */
export interface SiteOptions {
  /** The public origin, such as `https://shop.example`. */
  origin: string;
  /**
   * The router's basename, or a function that reads it from a trusted proxy's header.
   * @default the path of `origin`
   */
  basename?: string | ((request: Request) => string | null | undefined);
}

/** A resource route's `loader`. */
export type Loader = (args: { request: Request; context?: unknown }) => Promise<Response>;

export function isFunction(value: unknown): boolean {
  return typeof value === "function";
}

export const flag: z.ZodMiniType = z.optional(z.boolean("must be true or false"));

export const siteShape: Record<string, z.ZodMiniType> = {
  origin: z.custom(
    (value) => typeof value === "string" && parseUrl(value),
    'must be an http(s) address such as "https://shop.example"',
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

export function basenameFor({ basename }: SiteOptions, request: Request): string {
  return (typeof basename === "function" ? basename(request) : basename) || "/";
}
