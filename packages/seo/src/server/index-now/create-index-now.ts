import * as z from "zod/mini";
import type { Many, Maybe } from "../../model/config/seo-config.js";
import type { NoIndexSetting } from "../../model/config/site.js";
import { isPreview } from "../../model/deployment.js";
import { isDevelopment } from "../../model/environment.js";
import { isHostPreview } from "../../model/host-preview.js";
import type { UrlPolicy } from "../../model/url-policy.js";
import { parseUrl, PRIVATE_HOST } from "../../model/url.js";
import { list, text } from "../../model/values.js";
import { errorResponse } from "../cache-headers.js";
import { locationOf } from "../location.js";
import {
  checkOptions,
  flag,
  isFunction,
  policyFor,
  previewFlag,
  siteShape,
  type Loader,
  type SiteOptions,
} from "../options.js";
import { quote } from "../quote.js";
import { createReporter } from "../reporter.js";
import { send, type Fetch, type Refusal } from "./send.js";

/** The options of `createIndexNow`. Spread the site into them. */
export interface IndexNowOptions extends SiteOptions {
  /**
   * A key of your own choice, of 8 to 128 letters, digits and hyphens. With none, as when its
   * variable is not set, every URL is reported as failed.
   */
  key: string | undefined;
  /**
   * The path of the route that exports `loader`. It must be a file at the top of the site, written
   * without the basename.
   * @default "/<key>.txt"
   */
  keyPath?: string;
  /**
   * The IndexNow endpoint of any search engine. Each engine shares what it receives with the
   * others.
   * @default "https://api.indexnow.org/indexnow"
   */
  endpoint?: string;
  /** The function that sends each request to the endpoint. @default the global `fetch` */
  fetch?: Fetch;
  /** Ends the submitted paths with a slash. @default false */
  trailingSlash?: Maybe<boolean>;
  /** The query parameters that stay in the submitted URLs. @default ["page"] */
  keepParams?: Maybe<readonly string[]>;
  /** Marks a preview deployment, which submits nothing. @default false */
  noIndex?: NoIndexSetting | undefined;
  /** Called with a message for each failure. @default `console.warn`, up to 20 times a call */
  onWarning?: (message: string) => void;
}

/** The result of `submit`. */
export interface IndexNowResult {
  /** The canonical URLs that the search engine accepted. */
  submitted: string[];
  /**
   * The URLs that were not accepted, in groups with the reason, and with the engine's HTTP status
   * if it answered.
   */
  failed: Array<{ urls: string[]; reason: string; status?: number }>;
  /**
   * Why nothing was submitted. A preview deployment never submits, and development submits only if
   * you give `endpoint` or `fetch`.
   */
  skipped?: "preview" | "development";
}

/** The result of `createIndexNow`. */
export interface IndexNow {
  /**
   * Tells search engines that pages are new, changed or gone. It takes paths or URLs on the site,
   * and for a site with several origins a `request` that chooses one. It never throws: failures are
   * in its result.
   */
  submit: (urls: Many<string | URL>, info?: { request?: Request }) => Promise<IndexNowResult>;
  /** The loader of the route at `keyPath`, which serves the key to prove that the site is yours. */
  loader: Loader;
}

const ENDPOINT = "https://api.indexnow.org/indexnow";
const BATCH = 10_000;

const shape = {
  ...siteShape,
  key: z.optional(
    z.custom(
      (key) => typeof key === "string" && /^([a-z\d-]{8,128})?$/i.test(key),
      "must be 8 to 128 letters, digits and hyphens",
    ),
  ),
  keyPath: z.optional(
    z.custom(
      (path) => /^\/[\w.-]+$/.test(`${path}`),
      'must be a file at the top of the site, such as "/indexnow.txt"',
    ),
  ),
  endpoint: z.optional(z.custom((url) => parseUrl(`${url}`), "must be an http(s) URL")),
  fetch: z.optional(z.custom(isFunction, "must be a function")),
  trailingSlash: z.nullable(flag),
  noIndex: previewFlag,
  onWarning: z.optional(z.custom(isFunction, "must be a function")),
};

/**
 * Creates a client that tells Bing, Yandex and the other IndexNow engines of changed pages. Google
 * does not take part.
 * @example
 * const indexNow = createIndexNow({ ...site, key: process.env.INDEXNOW_KEY });
 * const { submitted, failed } = await indexNow.submit(["/products/merino-beanie"]);
 */
export function createIndexNow(options: IndexNowOptions): IndexNow {
  checkOptions("createIndexNow", shape, options);
  return {
    async submit(urls, { request } = {}) {
      if (isPreview(options) || isHostPreview())
        return { submitted: [], failed: [], skipped: "preview" };
      if (isDevelopment() && !options.endpoint && !options.fetch)
        return { submitted: [], failed: [], skipped: "development" };
      const result = await submitAll(list<unknown>(urls), options, request);
      const report = createReporter("IndexNow", options.onWarning);
      for (const { urls, reason } of result.failed) {
        const more = urls.length > 1 ? ` and ${urls.length - 1} more` : "";
        report(`did not submit ${quote(urls[0])}${more}: ${reason}`);
      }
      return result;
    },

    // A route with a dynamic segment must not give the key to a request that does not know it.
    async loader({ request }) {
      return options.key && new URL(request.url).pathname.endsWith(keyPathOf(options))
        ? new Response(options.key, {
            headers: { "Content-Type": "text/plain; charset=utf-8", "X-Robots-Tag": "noindex" },
          })
        : errorResponse(404, "Not found");
    },
  };
}

function keyPathOf({ key, keyPath }: IndexNowOptions): string {
  return keyPath ?? `/${key}.txt`;
}

async function submitAll(
  given: unknown[],
  options: IndexNowOptions,
  request: Request | undefined,
): Promise<IndexNowResult> {
  const result: IndexNowResult = { submitted: [], failed: [] };
  /** By the URL of each origin's key file. */
  const groups = new Map<string, Set<string>>();
  const policyOf = createPolicies(options, request);
  for (const item of given) {
    const href = text(item);
    const site = policyOf(href);
    const url = locationOf(href, site);
    if (!url || !site.isOwn(url)) {
      const reason = site.origin ? `it is not a page on ${site.origin}` : "the site has no origin";
      result.failed.push({ urls: [href ?? quote(item)], reason });
      continue;
    }
    const keyLocation = site.origin + site.base + keyPathOf(options);
    groups.set(keyLocation, (groups.get(keyLocation) ?? new Set<string>()).add(url));
  }

  for (const [keyLocation, group] of groups) {
    const urls = [...group];
    for (let start = 0; start < urls.length; start += BATCH) {
      const batch = urls.slice(start, start + BATCH);
      const refusal = await submitBatch(batch, keyLocation, options);
      if (!refusal) {
        result.submitted.push(...batch);
        continue;
      }
      // Only 400 and 422 are about this batch's URLs. Any other failure would hit the next batch
      // too, so the rest are not sent.
      const isOwnFault = refusal.status === 400 || refusal.status === 422;
      result.failed.push({ urls: isOwnFault ? batch : urls.slice(start), ...refusal });
      if (!isOwnFault) break;
    }
  }
  return result;
}

/** An absolute URL chooses among the site's origins, as a request for it would. */
function createPolicies(
  options: IndexNowOptions,
  request = new Request("http://localhost/"),
): (href: string | undefined) => UrlPolicy {
  const forPaths = policyFor(options, request);
  const byOrigin = new Map<string, UrlPolicy>();
  return (href) => {
    const url = href?.startsWith("/") ? undefined : parseUrl(href);
    if (!url || PRIVATE_HOST.test(url.hostname)) return forPaths;
    const asked = (): Request => new Request(url.origin, { headers: request.headers });
    const policy = byOrigin.get(url.origin) ?? policyFor(options, asked());
    byOrigin.set(url.origin, policy);
    return policy;
  };
}

async function submitBatch(
  urlList: string[],
  keyLocation: string,
  { key, endpoint, fetch }: IndexNowOptions,
): Promise<Refusal | undefined> {
  if (!key) return { reason: "`key` is not set" };
  const { host, hostname } = new URL(keyLocation);
  if (PRIVATE_HOST.test(hostname) && !endpoint && !fetch)
    return { reason: `no search engine can reach ${host}` };
  const batch = { host, key, keyLocation, urlList };
  return send(batch, endpoint ?? ENDPOINT, fetch ?? ((request) => globalThis.fetch(request)));
}
