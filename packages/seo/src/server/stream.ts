import { reportFailure } from "../model/log.js";

/** The text of a file, in pieces. */
export type Chunks = AsyncGenerator<string, void>;

/**
 * Reads a batch only when the client asks for more. A failure breaks the stream before its end tag.
 * @param subject What the log calls the file.
 */
export function stream(
  first: IteratorResult<string, void>,
  rest: Chunks,
  left: AbortController,
  subject: string,
): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder();
  let held: typeof first | undefined = first;
  return new ReadableStream(
    {
      async pull(controller) {
        try {
          const next = held ?? (await rest.next());
          held = undefined;
          if (next.done) controller.close();
          else controller.enqueue(encoder.encode(next.value));
        } catch (cause) {
          if (!left.signal.aborted) reportFailure(subject, cause);
          controller.error(cause);
        }
      },
      async cancel() {
        left.abort();
        await rest.return();
      },
    },
    { highWaterMark: 0 },
  );
}

/** Aborts when the client leaves. `stream` aborts it too, if its reader does. */
export function leaving(request: Request): AbortController {
  const left = new AbortController();
  if (request.signal.aborted) left.abort();
  request.signal.addEventListener("abort", () => left.abort());
  return left;
}
