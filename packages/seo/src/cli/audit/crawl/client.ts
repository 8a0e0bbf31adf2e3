import { comparable } from "../../../checks/document/page-facts.js";
import type { AuditOptions } from "../result.js";
import { createRetry } from "./retry.js";
import type { Query, Reply, Transport } from "./transport.js";

export interface Answer extends Reply {
  /** The redirect's target, as a URL on the public origin. */
  redirect?: string;
}

/** Takes and returns URLs on the public origin, but sends the requests to the server under test. */
export interface Client {
  /** The public origin. */
  origin: string;
  /** The origin of the server under test. It differs from `origin` only with `--site`. */
  server: string;
  /** A URL found on a page, as an absolute public one. */
  resolve(href: string, base?: string): string | undefined;
  isOwn(url: string): boolean;
  mayRequest(url: string): boolean;
  hasTime(): boolean;
  /** One request for a page, repeated while the site is busy. */
  get(url: string, query: Query): Promise<Answer>;
  /**
   * Requests a URL, and follows its redirects for as long as they stay on allowed origins.
   * @param first The answer for `url`, if the caller has requested it already.
   */
  follow(url: string, query: Query, first?: Answer): Promise<Answer>;
}

/** Link preview crawlers follow this many redirects, and so do search engines for robots.txt. */
const MAX_REDIRECTS = 5;

export function createClient(transport: Transport, options: AuditOptions): Client {
  const { server } = transport;
  const { site: origin = server, allowOrigins } = options;
  const deadline = Date.now() + options.maxTime;
  // Pages and files keep separate retry state, since a site may rate-limit its images and not its
  // pages.
  const [retryPage, retryFile] = [createRetry(deadline), createRetry(deadline)];
  const isOwn = (url: string): boolean => url.startsWith(`${origin}/`);
  const mayRequest = (url: string): boolean =>
    isOwn(url) || allowOrigins.some((other) => url.startsWith(`${other}/`));

  function resolve(href: string, base?: string): string | undefined {
    const url = comparable(href, base);
    return url?.startsWith(`${server}/`) ? origin + url.slice(server.length) : url;
  }

  async function get(url: string, query: Query, retry = retryPage): Promise<Answer> {
    if (!mayRequest(url)) throw new Error(`${url} is outside the audit`);
    const actual = isOwn(url) ? server + url.slice(origin.length) : url;
    const reply = await retry(() => transport.send(actual, query, deadline));
    const location = reply.status >= 300 && reply.status < 400 && reply.headers.get("Location");
    // Header values arrive as Latin-1, and servers put raw UTF-8 in this one.
    return location
      ? { ...reply, redirect: resolve(Buffer.from(location, "latin1").toString(), url) }
      : reply;
  }

  async function follow(url: string, query: Query, first?: Answer): Promise<Answer> {
    let reply = first ?? (await get(url, query, retryFile));
    for (let hops = 0; reply.redirect && mayRequest(reply.redirect); hops++) {
      if (hops === MAX_REDIRECTS)
        return { ...reply, redirect: undefined, problem: `redirects over ${MAX_REDIRECTS} times` };
      const cookie = isOwn(url) && isOwn(reply.redirect) ? cookiesOf(reply) : undefined;
      reply = await get(reply.redirect, { ...query, cookie }, retryFile);
    }
    return reply;
  }

  return {
    origin,
    server,
    resolve,
    isOwn,
    mayRequest,
    get,
    follow,
    hasTime: () => Date.now() < deadline,
  };
}

/** The cookies that a reply sets, as the value of a Cookie header. */
export function cookiesOf({ headers }: Reply): string {
  return headers
    .getSetCookie()
    .map((cookie) => cookie.split(";")[0])
    .join("; ");
}
