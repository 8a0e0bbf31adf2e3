import { isSite, type Site, type SiteConfig } from "./config/site.js";
import { variable } from "./environment.js";
import { reportFailure, warn } from "./log.js";
import { isSeveral, parseOrigin } from "./url-policy.js";
import { fields, list } from "./values.js";

/** What only the server can know of the site. The browser reads it from a tag in the served head. */
export interface Deployment {
  origin?: string;
  noIndex?: true;
}

/** The name of that tag. */
export const DEPLOYMENT = "masthead:site";

/** The site in a root route's handle. */
export function siteOf(handle: unknown): Site | undefined {
  return list(fields(handle).seo).find(isSite);
}

export const SEVERAL_ORIGINS =
  "holds several URLs in one string, and was ignored. Give the site's `origin` a list.";

let served: Deployment | undefined;

/**
 * In the browser, the deployment that the server wrote into the head. On a server, as much of it as
 * is known without the request.
 */
export function currentDeployment(site?: Site): Deployment {
  const [first, second] = list<unknown>(site?.origin).filter(Boolean);
  const origin = typeof first === "string" ? first : undefined;
  if (typeof document !== "undefined") {
    const tag = served ? null : document.head?.querySelector(`meta[name="${DEPLOYMENT}"]`);
    try {
      if (tag) served = JSON.parse(tag.getAttribute("content") ?? "") as Deployment;
    } catch {
      // A proxy has damaged the tag.
    }
    return served ?? { origin };
  }
  if (second || first !== origin)
    warn("`origin` depends on the request: call setSeoHeaders(…, { request }) before rendering.");
  return { origin: origin ?? originVariable(), noIndex: isPreview(site) };
}

export function originVariable(): string | undefined {
  const origin = variable("ORIGIN");
  if (!origin || parseOrigin(origin)) return origin;
  warn(
    isSeveral(origin)
      ? `ORIGIN ${SEVERAL_ORIGINS}`
      : 'ORIGIN must be an http(s) URL such as "https://shop.example".',
  );
}

export function isPreview({ noIndex }: Pick<SiteConfig, "noIndex"> = {}): true | undefined {
  try {
    if (typeof noIndex === "function" ? noIndex() : noIndex) return true;
  } catch (cause) {
    reportFailure("noIndex", cause);
  }
}
