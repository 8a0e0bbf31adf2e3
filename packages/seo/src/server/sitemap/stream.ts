import { reportFailure } from "../../model/log.js";
import type { Chunks } from "./files.js";

/** Reads a batch only when the client asks for more. A failure breaks the stream before its end tag. */
export function stream(
  first: IteratorResult<string, void>,
  rest: Chunks,
  left: AbortController,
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
          if (!left.signal.aborted) reportFailure("The sitemap", cause);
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
