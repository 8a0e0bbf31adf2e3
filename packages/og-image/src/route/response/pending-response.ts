// A constructor cannot wait, so a response's status and headers exist before its image does. A server
// that sent them then would tell a CDN to keep a failure for a year. But every router awaits what its
// loader returns, so until the image is drawn the response has a `then`, which holds the router back.
import { shortenCaching } from "../cache-headers.js";

/** A response's arguments, and the drawing that will fill its body. */
export interface Pending {
  body: ReadableStream<Uint8Array>;
  init: ResponseInit;
  drawing: Promise<{ lacksPhoto: boolean }>;
}

/** Awaiting it gives the same response once it is drawn, or throws why it could not be. */
export class PendingResponse extends Response {
  constructor({ body, init, drawing }: Pending) {
    super(body, init);
    const drawn = drawing.then(({ lacksPhoto }): Response => {
      // The missing photo's host may be back soon, so the image is cached only briefly.
      if (lacksPhoto) shortenCaching(this.headers);
      // A promise never settles on a value that still has a `then`.
      Reflect.deleteProperty(this, "then");
      return this;
    });
    // Nobody has to await it: the body fails too, and `onError` has heard.
    drawn.catch(() => {});
    Object.defineProperty(this, "then", { value: drawn.then.bind(drawn), configurable: true });
  }
}
