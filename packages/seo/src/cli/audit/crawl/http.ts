import http, { type IncomingMessage, type RequestOptions } from "node:http";
import https from "node:https";
import { pipeline, type Readable } from "node:stream";
import { createBrotliDecompress, createUnzip } from "node:zlib";
import type { AuditOptions } from "../result.js";
import { emptyReply, type Query, type Reply, type Transport } from "./transport.js";

/** The token that robots.txt can name the audit by. */
export const AGENT = "MastheadAudit";

const HEADERS = {
  "user-agent": `Mozilla/5.0 (compatible; ${AGENT}/1; bot)`,
  accept: "text/html,*/*;q=0.8",
  "accept-encoding": "gzip, br",
};

/** A long Content-Security-Policy and many preload links can exceed Node's default of 16 kB. */
const MAX_HEADER_BYTES = 256 * 1024;

// Node's own client, since `fetch` would take a fifth of a large audit's time.
export function httpTransport(
  server: string,
  { timeout, headers: given }: AuditOptions,
): Transport {
  const own = Object.fromEntries(given.map(([name, value]) => [name.toLowerCase(), value]));
  return {
    server,
    async send(url, query, deadline) {
      const headers: Record<string, string> = {
        ...HEADERS,
        ...(url.startsWith(`${server}/`) && own),
      };
      if (query.cookie) headers.cookie = [headers.cookie, query.cookie].filter(Boolean).join("; ");
      const options: RequestOptions = {
        method: query.maxBytes ? "GET" : "HEAD",
        headers,
        maxHeaderSize: MAX_HEADER_BYTES,
      };
      const left = deadline - Date.now();
      let isLate = false;
      let timer: NodeJS.Timeout | undefined;
      try {
        const response = await new Promise<IncomingMessage>((resolve, reject) => {
          const request = (url.startsWith("https:") ? https : http).request(url, options, resolve);
          request.on("error", reject).end();
          timer = setTimeout(
            () => {
              isLate = true;
              request.destroy(new Error("Too late"));
            },
            Math.min(timeout, left),
          );
        });
        return await readReply(response, query);
      } catch (error) {
        const { message, code } = error as NodeJS.ErrnoException;
        if (!isLate)
          return emptyReply(0, {
            problem: `cannot be reached (${message || code})`,
            isReset: code === "ECONNRESET" || code === "EPIPE",
          });
        return emptyReply(
          0,
          left < timeout
            ? { unchecked: "max-time" }
            : { problem: `does not finish answering within ${timeout / 1000} s` },
        );
      } finally {
        clearTimeout(timer);
      }
    },
  };
}

async function readReply(response: IncomingMessage, { maxBytes, wanted }: Query): Promise<Reply> {
  const { statusCode: status = 0, rawHeaders } = response;
  const headers = new Headers();
  for (let at = 0; at < rawHeaders.length; at += 2)
    headers.append(rawHeaders[at] as string, rawHeaders[at + 1] as string);
  if (!maxBytes || status !== 200 || wanted?.(headers) === false) {
    // Draining a body that has already arrived lets the connection be reused.
    if (response.complete || !maxBytes) response.resume();
    else response.destroy();
    return emptyReply(status, { headers });
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of decompress(response) as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > maxBytes) break;
  }
  return {
    status,
    headers,
    body: Buffer.concat(chunks, Math.min(size, maxBytes)),
    cut: size > maxBytes,
  };
}

function decompress(response: IncomingMessage): Readable {
  const encoding = response.headers["content-encoding"]?.toLowerCase() ?? "";
  const decoder =
    encoding === "br" ? createBrotliDecompress() : /gzip|deflate/.test(encoding) && createUnzip();
  // The callback can ignore errors, since they also reach the code that reads the decoder.
  return decoder ? pipeline(response, decoder, () => {}) : response;
}
