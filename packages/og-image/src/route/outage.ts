import { UnavailableError } from "../base/errors.js";
import type { Settings } from "./options/options.js";

const RETRY_AFTER = 60_000;

/**
 * Wraps work that may find that no card can be drawn at all. That failure is reported once, and the
 * work is then retried once a minute.
 */
export function watchOutage<Args extends unknown[], Result>(
  work: (...args: Args) => Promise<Result>,
  { onErrorOnce }: Settings,
): (...args: Args) => Promise<Result> {
  let outage: { until: number; error: Error } | undefined;
  return async (...args) => {
    if (outage && outage.until > Date.now()) throw outage.error;
    try {
      return await work(...args);
    } catch (error) {
      if (error instanceof UnavailableError) {
        outage = { until: Date.now() + RETRY_AFTER, error };
        onErrorOnce(error);
      }
      throw error;
    }
  };
}
