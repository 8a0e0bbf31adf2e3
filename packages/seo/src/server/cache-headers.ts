import * as z from "zod/mini";

const HOUR = 3600;
const SHARED = `public, max-age=${HOUR}, s-maxage=${HOUR}`;

export const cacheControlOption: z.ZodMiniType = z.optional(
  z.string("must be text").check(z.regex(/^[ -~]+$/, "must be one line")),
);

/**
 * Lets clients and CDNs keep a file for an hour. Vercel and Netlify keep a function's answer only when
 * they are told to, and `durable` shares it between Netlify's edge nodes.
 * @param own The `cacheControl` option. It is sent alone, since a CDN's own header would overrule it.
 */
export function cacheHeaders(own: string | undefined): Record<string, string> {
  if (own) return { "Cache-Control": own };
  return {
    "Cache-Control": `public, max-age=${HOUR}`,
    "CDN-Cache-Control": SHARED,
    "Netlify-CDN-Cache-Control": `${SHARED}, durable`,
  };
}

export function errorResponse(status: number, message: string): Response {
  return new Response(message, { status, headers: { "Cache-Control": "no-store" } });
}
