import type { ReactElement } from "react";
import type { Engine } from "../../draw/engine.js";
import { readOptions } from "../../route/options/read-options.js";
import type { ImageResponseOptions } from "../../route/response/options.js";
import { PendingResponse } from "../../route/response/pending-response.js";
import { createResponder, type Responder } from "../../route/response/responder.js";
import { createPool } from "../pool/pool.js";
import { defaultWorkerMemory } from "../pool/size.js";
import { createHttpTransport, lookUpPublic } from "./http-transport.js";

export type { ImageResponseOptions };

const ENGINE: Engine = { name: "response", packages: ["@resvg/resvg-js"] };

/** Longer than a route's, since a response's status is chosen before it is drawn, and cannot become a 503. */
const QUEUE = 1000;

let shared: Responder | undefined;

function createShared(): Responder {
  const limits = { workerMemory: defaultWorkerMemory(), queue: QUEUE };
  const settings = readOptions({ engine: ENGINE }, limits);
  const pool = createPool(settings);
  return createResponder({
    settings,
    capacity: pool.capacity,
    prepare: pool.prepare,
    draw: (job) => pool.draw(job),
    fetchPublic: createHttpTransport(lookUpPublic),
    fetchAny: createHttpTransport(),
  });
}

/**
 * A `Response` that holds an image of a JSX element, and replaces the class of this name in
 * `@vercel/og`. It draws whatever it is passed, and nothing is cached on the server.
 *
 * An invalid option makes the constructor throw. Awaiting the response waits until it is drawn, and
 * throws if drawing fails.
 * @example
 * export function loader() {
 *   return new ImageResponse(<div tw="flex text-6xl">Winter sale</div>, { vercelOg: "0.8" });
 * }
 */
export class ImageResponse extends PendingResponse {
  constructor(element: ReactElement, options: ImageResponseOptions = {}) {
    super((shared ??= createShared())(element, options));
  }
}
