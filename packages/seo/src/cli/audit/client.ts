import { comparable } from "../../checks/document/page-facts.js";
import type { AuditOptions } from "./audit.js";

/** The token that robots.txt is read for. */
export const AGENT = "MastheadAudit";

export interface Reply {
  /** 0 when there was no answer. */
  status: number;
  problem?: string;
  redirect?: string;
  headers: Headers;
  body: Buffer;
  /** The body was longer than asked for. */
  cut: boolean;
}

/** Speaks in public URLs, and sends the requests for them to the server under test. */
export interface Client {
  /** The public origin. */
  origin: string;
  /** A URL found on a page, as an absolute public one. */
  resolve(href: string, base?: string): string | undefined;
  isOwn(url: string): boolean;
  mayRequest(url: string): boolean;
  /** One request. The body is read only if `wanted` says so. */
  get(url: string, maxBytes: number, wanted?: (headers: Headers) => boolean): Promise<Reply>;
  /** Follows redirects for as long as they stay where requests are allowed. */
  follow(url: string, maxBytes: number): Promise<Reply>;
}

const MAX_REDIRECTS = 5;

export function createClient(
  server: string,
  { site: origin = server, allowOrigins, timeout }: AuditOptions,
): Client {
  const isOwn = (url: string): boolean => url.startsWith(`${origin}/`);
  const mayRequest = (url: string): boolean =>
    isOwn(url) || allowOrigins.some((other) => url.startsWith(`${other}/`));

  function resolve(href: string, base?: string): string | undefined {
    const url = comparable(href, base);
    return url?.startsWith(`${server}/`) ? origin + url.slice(server.length) : url;
  }

  const get: Client["get"] = async (url, maxBytes, wanted = () => true) => {
    if (!mayRequest(url)) throw new Error(`${url} is outside the audit`);
    const controller = new AbortController();
    const timer = setTimeout(() => controller.abort(), timeout);
    try {
      const { status, headers, body } = await fetch(
        isOwn(url) ? server + url.slice(origin.length) : url,
        {
          redirect: "manual",
          signal: controller.signal,
          headers: {
            "User-Agent": `Mozilla/5.0 (compatible; ${AGENT}/1; bot)`,
            Accept: "text/html,*/*;q=0.8",
          },
        },
      );
      const location = status >= 300 && status < 400 ? headers.get("Location") : null;
      const chunks: Uint8Array[] = [];
      let size = 0;
      if (status === 200 && wanted(headers)) {
        for await (const chunk of body ?? []) {
          chunks.push(chunk);
          if ((size += chunk.length) > maxBytes) break;
        }
      } else await body?.cancel();
      // Header values arrive as Latin-1, and servers put raw UTF-8 in this one.
      const redirect = location
        ? resolve(Buffer.from(location, "latin1").toString(), url)
        : undefined;
      return {
        status,
        headers,
        redirect,
        body: Buffer.concat(chunks, Math.min(size, maxBytes)),
        cut: size > maxBytes,
      };
    } catch (error) {
      const { message, code } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      const problem = controller.signal.aborted
        ? `gives no whole answer within ${timeout / 1000} s`
        : `cannot be reached (${message || code})`;
      return { status: 0, problem, headers: new Headers(), body: Buffer.alloc(0), cut: false };
    } finally {
      clearTimeout(timer);
    }
  };

  async function follow(url: string, maxBytes: number): Promise<Reply> {
    let reply = await get(url, maxBytes);
    for (let hops = 0; reply.redirect && mayRequest(reply.redirect); hops++) {
      if (hops === MAX_REDIRECTS)
        return { ...reply, redirect: undefined, problem: "redirects without end" };
      reply = await get(reply.redirect, maxBytes);
    }
    return reply;
  }

  return { origin, resolve, isOwn, mayRequest, get, follow };
}
