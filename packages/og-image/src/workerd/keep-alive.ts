import type { Loader, LoaderArgs } from "../route/loader.js";
import { waitUntilOf } from "../route/wait-until.js";

type WaitUntil = LoaderArgs["waitUntil"];

/** Cloudflare's own. The name is no literal, so that bundlers for other hosts leave it alone. */
async function fromPlatform(name = "cloudflare:workers"): Promise<WaitUntil> {
  try {
    return ((await import(/* @vite-ignore */ name)) as Pick<LoaderArgs, "waitUntil">).waitUntil;
  } catch {
    return undefined;
  }
}

/** Keeps a request's cache writes alive, or failing that, waits for them. */
export function keepAlive(loader: Loader, given: WaitUntil): Loader {
  return async ({ request, context }) => {
    const writes: Array<Promise<unknown>> = [];
    const waitUntil =
      given ?? waitUntilOf(context) ?? (await fromPlatform()) ?? ((work) => void writes.push(work));
    const response = await loader({ request, context, waitUntil });
    await Promise.all(writes);
    return response;
  };
}
