import { setAwakeTimeout } from "./awake-timeout.js";

/** Too many cards are waiting. The route answers 503. */
export class BusyError extends Error {
  override name = "BusyError";
}

/** No card at all can be drawn on this host. The message gives the cause and the remedy. */
export class UnavailableError extends Error {
  override name = "UnavailableError";

  constructor(reason: string, options?: ErrorOptions) {
    super(`Cards cannot be drawn: ${reason}`, options);
  }
}

/** A server answered with a status that means a temporary failure. */
export class StatusError extends Error {
  override name = "StatusError";
}

export function describe(cause: unknown): string {
  if (!(cause instanceof Error)) return String(cause);
  // Node's fetch says only "fetch failed", and keeps the reason underneath.
  const inner =
    cause.cause instanceof Error && !cause.message.includes(cause.cause.message)
      ? ` (${cause.cause.message})`
      : "";
  return cause.message + inner;
}

/** Text from a page or a request, made safe and short enough for a log line. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text).replace(
    /\p{Cc}/gu,
    "?",
  );
}

/**
 * Rejects after `ms`, even if the work ignores its signal. Time in which the process is frozen does
 * not count.
 */
export async function withDeadline<T>(
  ms: number,
  message: string,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  let cancel: (() => void) | undefined;
  const late = new Promise<never>((_, reject) => {
    cancel = setAwakeTimeout(() => {
      reject(new Error(message));
      controller.abort();
    }, ms);
  });
  try {
    return await Promise.race([work(controller.signal), late]);
  } finally {
    cancel?.();
  }
}
