import { parseUrl } from "../model/url.js";
import { measureImage } from "../checks/document/measure-image.js";
import { canonicalOf, shareImageOf, type PageFacts } from "../checks/document/page-facts.js";
import { readHtml } from "../checks/document/read-html.js";
import { blocksPreviews, readRobotsTxt } from "../checks/document/robots-txt.js";
import { checkPage } from "../checks/rules/check-page.js";
import type { Finding } from "../checks/rules/rule.js";
import { latest } from "../react/channel.js";

/** The head as it is now. */
export function livePage(): PageFacts {
  return { url: location.href, tags: readHtml(document.head.outerHTML).tags };
}

/** The share image's URL on this server, if it is on the site's own public origin. */
export function localImage(page: PageFacts): URL | undefined {
  const url = parseUrl(shareImageOf(page));
  const isOwn = url && (canonicalOf(page) ?? url.href).startsWith(`${url.origin}/`);
  return isOwn ? new URL(location.origin + url.pathname + url.search) : url;
}

/** The page's findings, or why there are none to give. */
export function inspect(): Promise<Finding[] | string> {
  return checkServedPage().then(
    (findings) => [...configWarnings(), ...findings],
    (error: unknown) => `The page could not be checked: ${error}`,
  );
}

/** What `<Seo>` dropped, converted or did not know. The served HTML cannot show that. */
function configWarnings(): Finding[] {
  return [...(latest()?.warnings ?? [])].map((message) => ({
    rule: "config",
    severity: "warning",
    url: location.href,
    message,
  }));
}

/** Runs the audit's rules on what the server sends for this URL, which is all that a crawler sees. */
async function checkServedPage(): Promise<Finding[]> {
  const url = location.href;
  const response = await fetch(url, { headers: { Accept: "text/html" }, cache: "no-store" });
  const page: PageFacts = {
    url,
    tags: readHtml(await response.text()).tags,
    linkHeader: response.headers.get("Link"),
    robotsHeader: response.headers.get("X-Robots-Tag"),
  };
  const image = localImage(page);
  // Another host's image cannot be read from a page.
  if (image?.origin === location.origin) {
    const [robots, served] = await Promise.all([
      fetch("/robots.txt", { cache: "no-store" }),
      fetch(image, { cache: "no-cache" }),
    ]);
    if (
      robots.ok &&
      blocksPreviews(readRobotsTxt(location.origin, await robots.text()), image.href)
    )
      page.image = { blocked: true };
    else
      page.image = served.ok
        ? measureImage(new Uint8Array(await served.arrayBuffer()))
        : { problem: `it answers ${served.status}` };
  }
  return checkPage(page);
}
