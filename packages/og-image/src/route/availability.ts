import { UnavailableError } from "../base/errors.js";
import type { Renderer } from "../draw/renderer.js";
import { SHORT_LIFE } from "./card-cache.js";
import type { Settings } from "./options/options.js";

/** A renderer that cannot draw at all says so once, and is then tried once a minute. */
export function watchAvailability(renderer: Renderer, { onErrorOnce }: Settings): Renderer {
  function watch<Args extends unknown[], Result>(
    work: (...args: Args) => Promise<Result>,
  ): (...args: Args) => Promise<Result> {
    let outage: { until: number; error: Error } | undefined;
    return async (...args) => {
      if (outage && outage.until > Date.now()) throw outage.error;
      try {
        return await work(...args);
      } catch (error) {
        if (error instanceof UnavailableError) {
          outage = { until: Date.now() + SHORT_LIFE * 1000, error };
          onErrorOnce(error);
        }
        throw error;
      }
    };
  }
  // Apart, so that stored cards are still served while only drawing fails.
  return { ...renderer, fingerprint: watch(renderer.fingerprint), draw: watch(renderer.draw) };
}
