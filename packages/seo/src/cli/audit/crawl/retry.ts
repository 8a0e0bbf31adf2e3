import { setTimeout } from "node:timers/promises";
import type { Reply } from "./transport.js";

const MAX_TRIES = 6;
/** A URL is given up after this many tries in a row during which no other request succeeded. */
const MAX_STRIKES = 3;
/**
 * After this many URLs in a row are given up, later URLs are not retried until some request
 * succeeds.
 */
const MAX_GIVEN_UP = 8;
const MAX_WAIT = 60_000;

/** How long to wait before asking again, or nothing if the answer is final. */
function delayOf({ status, headers, isReset }: Reply, tries: number): number | undefined {
  const asked = headers.get("Retry-After");
  const isBusy = [429, 502, 503, 504].includes(status) || (status === 403 && asked);
  // A reset connection or a plain 403 gets one quick retry. A firewall's 403 may be temporary, but
  // most are not.
  if (!isBusy) return (isReset || status === 403) && tries === 1 ? 250 : undefined;
  const wait =
    asked && /^\d+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked ?? "") - Date.now();
  return Number.isNaN(wait) ? 500 * 2 ** (tries - 1) : Math.max(wait, 100);
}

/** Gives a function that repeats a request while the site says that it is busy. */
export function createRetry(deadline: number): (send: () => Promise<Reply>) => Promise<Reply> {
  let successes = 0;
  let givenUp = 0;
  return async (send) => {
    let strikes = 0;
    for (let tries = 1; ; tries++) {
      const reply = await send();
      const delay = delayOf(reply, tries);
      if (delay === undefined && reply.status !== 403) {
        successes++;
        givenUp = 0;
        return reply;
      }
      const isHopeless = delay === undefined || delay > MAX_WAIT || Date.now() + delay > deadline;
      if (
        isHopeless ||
        tries === MAX_TRIES ||
        strikes + 1 === MAX_STRIKES ||
        givenUp >= MAX_GIVEN_UP
      ) {
        givenUp++;
        return reply;
      }
      const before = successes;
      await setTimeout(delay);
      strikes = successes > before ? 0 : strikes + 1;
    }
  };
}
