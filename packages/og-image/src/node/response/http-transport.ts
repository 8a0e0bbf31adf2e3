import dns from "node:dns";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import type { LookupFunction } from "node:net";
import { pipeline, type Readable } from "node:stream";
import { createBrotliDecompress, createUnzip } from "node:zlib";
import type { Transport } from "../../route/fetch/transport.js";
import { isPrivateHost, privateHostError } from "../../route/response/private-address.js";

// Node's HTTP client is used because `fetch` does not say which address it connects to. Resolving
// the host beforehand is not enough, since DNS may answer differently the second time (DNS
// rebinding). So the check runs in the connection's own lookup.

/** Fails for a name that has any private address. */
export const lookUpPublic: LookupFunction = (host, options, done) => {
  dns.lookup(host, { ...options, all: true }, (error, addresses) => {
    const first = addresses?.[0];
    if (error || !first) return done(error ?? new Error(`"${host}" has no address`), "");
    if (addresses.some(({ address }) => isPrivateHost(address)))
      return done(privateHostError(host), "");
    if (options.all) done(null, addresses);
    else done(null, first.address, first.family);
  });
};

/**
 * Each transport has its own connection pool, so that a public-only one never reuses a connection
 * that skipped its check.
 */
export function createHttpTransport(lookup?: LookupFunction): Transport {
  // An idle connection is closed before its server is likely to, and keeps no process alive.
  const options = { keepAlive: true, timeout: 4000, lookup };
  const agents = { plain: new http.Agent(options), secure: new https.Agent(options) };

  return async ({ url, headers, signal }) => {
    const [client, agent] = url.startsWith("https:")
      ? [https, agents.secure]
      : [http, agents.plain];
    const message = await new Promise<IncomingMessage>((resolve, reject) => {
      client
        .get(url, { agent, signal, headers: Object.fromEntries(headers) }, resolve)
        .on("error", reject);
    });
    return toResponse(message);
  };
}

function toResponse(message: IncomingMessage): Response {
  const { statusCode: status, headers } = message;
  const { location, "content-length": length, "content-encoding": encoding = "" } = headers;
  if (status !== 200) {
    message.destroy();
    return new Response(null, { status, headers: location ? { location } : {} });
  }
  // Buckets send a file as it was stored, also when no compression was asked for.
  const body = /^(gzip|deflate|br)$/.test(encoding)
    ? pipeline(message, encoding === "br" ? createBrotliDecompress() : createUnzip(), () => {})
    : message;
  return new Response(pulledFrom(body), { headers: length ? { "content-length": length } : {} });
}

/** `Readable.toWeb` can throw outside any promise when its stream is cancelled. */
function pulledFrom(body: Readable): ReadableStream<Uint8Array> {
  const chunks: AsyncIterator<Uint8Array> = body[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () => void body.destroy(),
  });
}
