import { parseUrl } from "../model/url.js";
import { measureImage } from "../checks/document/measure-image.js";
import {
  canonicalOf,
  readPage,
  shareImageTag,
  type PageFacts,
} from "../checks/document/page-facts.js";
import { blocksPreviews, readRobotsTxt } from "../checks/document/robots-txt.js";
import { checkPage } from "../checks/rules/check-page.js";
import { quote, type Finding } from "../checks/rules/rule.js";
import { latest } from "../react/live/channel.js";

/** A slow host must not keep the other findings back. */
const IMAGE_WAIT_MS = 5000;

/** The head as it is now. */
export function livePage(): PageFacts {
  return readPage(location.href, document.head.outerHTML);
}

/** The share image's URL on this server, if it is on the site's own public origin. */
export function localImage(page: PageFacts): URL | undefined {
  const url = parseUrl(shareImageTag(page)?.value);
  const isOwn = url && (canonicalOf(page) ?? url.href).startsWith(`${url.origin}/`);
  return isOwn ? new URL(location.origin + url.pathname + url.search) : url;
}

/** The page's findings, or why there are none to give. */
export function inspect(): Promise<Finding[] | string> {
  return Promise.all([checkServedPage(), brokenShareImage()]).then(
    (findings) => [...configWarnings(), ...findings.flat(), ...brokenImages()],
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

/**
 * The page's images that failed to load. Unlike the audit, this makes no request, since the browser
 * has tried them already.
 */
function brokenImages(): Finding[] {
  const failed = [...document.images].filter(
    // An SVG may have no size of its own.
    ({ complete, naturalWidth, currentSrc }) =>
      complete && !naturalWidth && currentSrc && !/\.svg|image\/svg/.test(currentSrc),
  );
  return [...new Set(failed.map(({ currentSrc }) => currentSrc))].map((source) => ({
    rule: "image-broken",
    severity: "warning",
    url: location.href,
    message: `The image ${quote(source)} did not load. Fix its src.`,
  }));
}

/**
 * Checks a share image on another origin. Script cannot read its bytes, but can tell whether it
 * loads.
 */
async function brokenShareImage(): Promise<Finding[]> {
  const url = localImage(livePage());
  if (!url || url.origin === location.origin) return [];
  const hasFailed = await new Promise<boolean>((resolve) => {
    const image = new Image();
    image.onload = () => resolve(false);
    image.onerror = () => resolve(true);
    image.src = url.href;
    setTimeout(resolve, IMAGE_WAIT_MS, false);
  });
  const message = `The share image ${quote(url.href)} did not load. Check that its host answers, and that the page's Content-Security-Policy allows it.`;
  return hasFailed
    ? [{ rule: "image-broken", severity: "warning", url: location.href, message }]
    : [];
}

/** Runs the audit's rules on what the server sends for this URL, which is all that a crawler sees. */
async function checkServedPage(): Promise<Finding[]> {
  const url = location.href;
  const response = await fetch(url, { headers: { Accept: "text/html" }, cache: "no-store" });
  const page = readPage(url, await response.text(), response.headers);
  page.usesMasthead ||= !!latest();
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
