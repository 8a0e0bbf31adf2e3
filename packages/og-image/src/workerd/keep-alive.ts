import type { LoaderArgs } from "../route/loader.js";
import type { OgImage, ImageRoute } from "../route/og-image.js";
import { waitUntilOf } from "../route/wait-until.js";

type WaitUntil = LoaderArgs["waitUntil"];

/**
 * Cloudflare's own `waitUntil`. The module's name is a variable, so that bundlers for other hosts
 * do not try to resolve it.
 */
async function fromPlatform(name = "cloudflare:workers"): Promise<WaitUntil> {
  try {
    return ((await import(/* @vite-ignore */ name)) as Pick<LoaderArgs, "waitUntil">).waitUntil;
  } catch {
    return undefined;
  }
}

/** Keeps what a request starts alive after its response. */
export function keepAlive(
  { loader, prepare }: Pick<ImageRoute["og"], "loader" | "prepare">,
  given: WaitUntil,
): Pick<OgImage, "loader" | "prepare"> {
  const find = async (context: unknown): Promise<WaitUntil> =>
    given ?? waitUntilOf(context) ?? (await fromPlatform());

  return {
    // If there is no `waitUntil`, the response waits for its cache writes.
    async loader({ request, context }) {
      const writes: Array<Promise<unknown>> = [];
      const waitUntil = (await find(context)) ?? ((work) => void writes.push(work));
      const response = await loader({ request, context, waitUntil });
      await Promise.all(writes);
      return response;
    },
    // Prepare only with a `waitUntil`. Without one the render is cut off when the response ends,
    // and requests waiting on it would hang.
    prepare: (page) =>
      void find(page.context).then((waitUntil) => waitUntil && prepare({ ...page, waitUntil })),
  };
}
