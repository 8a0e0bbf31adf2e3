import type { Loader, LoaderArgs } from "../route/loader.js";

type WaitUntil = LoaderArgs["waitUntil"];

/** Where Hydrogen and Cloudflare's templates put it. */
function fromContext(context: unknown): WaitUntil {
  const { cloudflare, ctx } = Object(context) as { cloudflare?: { ctx?: unknown }; ctx?: unknown };
  const holder = [context, cloudflare?.ctx, ctx].find(
    (candidate) => typeof Object(candidate).waitUntil === "function",
  );
  return (holder as Pick<LoaderArgs, "waitUntil"> | undefined)?.waitUntil?.bind(holder);
}

/** Keeps a request's cache writes alive, or failing that, waits for them. */
export function withWaitUntil(loader: Loader, given: WaitUntil): Loader {
  return async ({ request, context }) => {
    const writes: Array<Promise<unknown>> = [];
    const waitUntil = given ?? fromContext(context) ?? ((work) => void writes.push(work));
    const response = await loader({ request, context, waitUntil });
    await Promise.all(writes);
    return response;
  };
}
