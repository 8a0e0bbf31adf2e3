import type { Settings } from "../options/options.js";
import { concat, fromBase64, utf8 } from "../../base/bytes.js";
import { withDeadline } from "../../base/errors.js";
import { discard, get, readBody, type Transport } from "./transport.js";

type Rules = Pick<Settings, "imageHosts" | "limits">;

/** Stands for every host in `imageHosts`, where the transport does the checking. No app can give it. */
export const ANY_HOST = "*";

/** A photo's bytes, from a data URI, the origin or an allowed host. Throws the reason if not. */
export async function fetchPhoto(
  src: string,
  origin: string,
  { imageHosts, limits }: Rules,
  transport: Transport,
): Promise<Uint8Array> {
  const tooLarge = (): Error =>
    new Error(`it is over ${limits.photoBytes} bytes (limits.photoBytes)`);
  if (/^data:/i.test(src)) {
    const bytes = decodeDataUri(src);
    if (bytes.length > limits.photoBytes) throw tooLarge();
    return bytes;
  }

  if (!origin && !/^\w+:/.test(src)) throw new Error("it is a path, and the site has no `origin`");

  function refuse(url: URL): string | undefined {
    if (!/^https?:$/.test(url.protocol)) return "it is no http(s) URL or data URI";
    if (url.origin !== origin && !imageHosts.some((host) => isHost(url, host)))
      return `"${url.host}" is not in \`imageHosts\``;
  }

  return withDeadline(
    limits.fetchTime,
    `it took over ${limits.fetchTime} ms (limits.fetchTime)`,
    async (signal) => {
      // Formats that every engine reads: a CDN would otherwise choose AVIF.
      const response = await get(
        new URL(src, origin || undefined),
        { Accept: "image/jpeg,image/png,image/*;q=0.5" },
        signal,
        transport,
        refuse,
      );
      if (
        response.status !== 200 ||
        Number(response.headers.get("Content-Length")) > limits.photoBytes
      ) {
        discard(response);
        throw response.status === 200 ? tooLarge() : new Error(`it answered ${response.status}`);
      }
      const chunks: Uint8Array[] = [];
      let size = 0;
      await readBody(response, signal, (chunk) => {
        chunks.push(chunk);
        return (size += chunk.length) > limits.photoBytes;
      });
      if (size > limits.photoBytes) throw tooLarge();
      return concat(chunks);
    },
  );
}

/** `cdn.example`, `*.cdn.example`, `cdn.example:8443` or `https://cdn.example`. */
export function isHost(url: URL, pattern: string): boolean {
  if (pattern === ANY_HOST) return true;
  if (pattern.includes("//")) return url.origin === new URL(pattern).origin;
  const host = /:\d+$/.test(pattern)
    ? `${url.hostname}:${url.port || (url.protocol === "https:" ? 443 : 80)}`
    : url.hostname;
  return pattern.startsWith("*.") ? host.endsWith(pattern.slice(1)) : host === pattern;
}

function decodeDataUri(uri: string): Uint8Array {
  const comma = uri.indexOf(",");
  const data = uri.slice(comma + 1);
  // Hand-written SVG often has a bare `%`, which decodeURIComponent alone would refuse.
  const text = data.includes("%") ? data.replace(/(%[\da-f]{2})+/gi, decodeURIComponent) : data;
  return /;base64$/i.test(uri.slice(0, comma)) ? fromBase64(text) : utf8(text);
}
