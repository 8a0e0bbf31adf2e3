import type { LoaderArgs } from "./loader.js";

/** The `waitUntil` on a loader's context, where Hydrogen, Netlify and Cloudflare's templates put it. */
export function waitUntilOf(context: unknown): LoaderArgs["waitUntil"] {
  const { cloudflare, ctx } = Object(context) as { cloudflare?: { ctx?: unknown }; ctx?: unknown };
  const holder = [context, cloudflare?.ctx, ctx].find(
    (candidate) => typeof Object(candidate).waitUntil === "function",
  );
  return (holder as Pick<LoaderArgs, "waitUntil"> | undefined)?.waitUntil?.bind(holder);
}
