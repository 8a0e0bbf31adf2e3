import { parseUrl } from "../../model/url.js";
import { readLinkHeader } from "./link-header.js";
import { readHtml, type HtmlDocument, type Tag } from "./read-html.js";
import { headerRules } from "./robots-header.js";

export interface MeasuredImage {
  bytes: number;
  width: number;
  height: number;
  /** The MIME type. */
  type: string;
}

/** What was learned by fetching a share image. */
export type ImageFacts = { blocked: true } | { problem: string } | MeasuredImage;

/** A page as a crawler receives it. */
export interface PageFacts extends HtmlDocument {
  /** Its URL, or a file's path. */
  url: string;
  usesMasthead: boolean;
  linkHeader?: string | null;
  robotsHeader?: string | null;
  /** If the page was truncated at the size limit, the number of bytes that were read. */
  cutAt?: number;
  /** Missing when the image was not fetched. */
  image?: ImageFacts;
  /**
   * Whether a URL is on a development or staging origin, where the public one is known.
   * @param page Also count any other origin's URL that has this page's path.
   */
  isWrongOrigin?: (href: string, page?: string) => boolean;
}

export function readPage(url: string, html: string, headers?: Headers, cutAt?: number): PageFacts {
  const document = readHtml(html);
  // Drop a `<title>` or `<script>` that the size limit cut in half, since its text is incomplete.
  const last = document.tags.at(-1);
  if (
    cutAt &&
    last &&
    last.name !== "meta" &&
    last.name !== "link" &&
    !new RegExp(`</${last.name}`, "i").test(html.slice(last.offset))
  )
    document.tags.pop();
  return {
    ...document,
    url,
    cutAt,
    usesMasthead: document.tags.some(
      ({ key, attributes }) => key.startsWith("masthead:") || "data-seo" in attributes,
    ),
    linkHeader: headers?.get("Link"),
    robotsHeader: headers?.get("X-Robots-Tag"),
  };
}

export function all({ tags }: PageFacts, key: string): Tag[] {
  return tags.filter((tag) => tag.key === key);
}

/** The first non-empty value among the tags with this key. */
export function first({ tags }: PageFacts, key: string): string | undefined {
  return tags.find((tag) => tag.key === key && tag.value)?.value;
}

/** A URL in a form that can be compared: absolute, encoded, with no fragment. */
export function comparable(href: string | undefined, base?: string): string | undefined {
  if (href === undefined) return;
  // The base may be a file's path.
  const url = parseUrl(href, /^https?:\/\//.test(base ?? "") ? base : undefined);
  return url?.href.split("#")[0]?.replace(/%[\da-f]{2}/gi, (escape) => escape.toUpperCase());
}

export function isAbsolute(href: string): boolean {
  return /^https?:\/\//i.test(href) && !!parseUrl(href);
}

/** The ids that a link's fragment may stand for. None for the top of a page, a text fragment or an app's own state. */
export function fragmentOf(href: string): string[] {
  const fragment = /#(.*)/.exec(href)?.[1]?.split(":~:")[0];
  if (!fragment || /^(top$|[!/?])|=/i.test(fragment)) return [];
  try {
    return [fragment, decodeURIComponent(fragment)];
  } catch {
    return [fragment];
  }
}

export function headerCanonicals({ linkHeader }: PageFacts): string[] {
  return readLinkHeader(linkHeader).flatMap(({ href, rel }) =>
    rel.includes("canonical") ? href : [],
  );
}

/** An hreflang link. One from the Link header has no tag. */
export interface Alternate {
  language: string;
  href: string;
  tag?: Tag;
}

export function alternatesOf(page: PageFacts): Alternate[] {
  return [
    ...all(page, "hreflang").map((tag) => ({
      language: tag.attributes.hreflang ?? "",
      href: tag.value,
      tag,
    })),
    ...readLinkHeader(page.linkHeader).flatMap(({ href, rel, hreflang }) =>
      rel.includes("alternate") ? hreflang.map((language) => ({ language, href })) : [],
    ),
  ];
}

/** The links to its RSS and Atom feeds. */
export function feedLinksOf(page: PageFacts): Tag[] {
  return all(page, "link alternate").filter(
    ({ value, attributes }) =>
      value && /^application\/(rss|atom)\+xml/i.test(attributes.type ?? ""),
  );
}

/**
 * The target of a meta refresh that fires within 10 seconds. A longer delay is a session timeout,
 * not a redirect.
 */
export function refreshTarget(page: PageFacts): string | undefined {
  const [, seconds, href] =
    /^(\d*)[\d.]*\s*[;,\s]\s*(?:url\s*=\s*)?["']?([^"']+)/i.exec(
      first(page, "http-equiv refresh") ?? "",
    ) ?? [];
  const isItself = !!comparable(page.url) && comparable(href, page.url) === comparable(page.url);
  return Number(seconds) <= 10 && !isItself ? href?.trim() : undefined;
}

export function canonicalOf(page: PageFacts): string | undefined {
  return comparable(first(page, "canonical") ?? headerCanonicals(page)[0], page.url);
}

export function shareImageTag(page: PageFacts): Tag | undefined {
  return ["og:image", "og:image:url", "twitter:image"]
    .flatMap((key) => all(page, key))
    .find(({ value }) => value);
}

/** The directives meant for `agent`: `robots` for everyone's, or a crawler's name. */
export function directives(page: PageFacts, agent: string): Set<string> {
  const lists = all(page, agent).map(({ value }) => value.toLowerCase());
  lists.push(...headerRules(page.robotsHeader, agent));
  // Join each value to its name, so that the `none` of `max-image-preview: none` is not read as a
  // directive.
  const found = lists
    .join()
    .replace(/\s+/g, " ")
    .replace(/ ?: ?/g, ":")
    .split(/[ ,;]+/);
  return new Set(found.flatMap((rule) => (rule === "none" ? ["noindex", "nofollow"] : rule)));
}

export function isIndexable(page: PageFacts): boolean {
  if (!page.robotsHeader && !first(page, "robots") && !first(page, "googlebot")) return true;
  const given = [
    page.robotsHeader,
    ...["robots", "googlebot"].map((key) => first(page, key)),
  ].join();
  const end = /unavailable_after\s*:\s*((?:[a-z]+,)?[^,]+)/i.exec(given)?.[1];
  if (Date.parse(end ?? "") < Date.now()) return false;
  return (
    !directives(page, "robots").has("noindex") && !directives(page, "googlebot").has("noindex")
  );
}

/** The text and image of the page's link preview. */
export interface Preview {
  documentTitle: string;
  title: string;
  description: string;
  siteName: string;
  url: string;
  image: string | undefined;
}

export function previewOf(page: PageFacts): Preview {
  const documentTitle = first(page, "title") ?? "";
  return {
    documentTitle,
    title: first(page, "og:title") ?? documentTitle,
    description: first(page, "og:description") ?? first(page, "description") ?? "",
    siteName: first(page, "og:site_name") ?? "",
    url: canonicalOf(page) ?? page.url,
    image: shareImageTag(page)?.value,
  };
}
