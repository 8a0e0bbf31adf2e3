import { parseUrl } from "../../model/url.js";
import type { Tag } from "./read-html.js";

/** What was learned by fetching a share image. */
export type ImageFacts =
  { blocked: true } | { problem: string } | { bytes: number; width: number; height: number };

/** A page as a crawler receives it. */
export interface PageFacts {
  /** Its URL, or a file's path. */
  url: string;
  tags: Tag[];
  linkHeader?: string | null;
  robotsHeader?: string | null;
  /** Missing when the image was not fetched. */
  image?: ImageFacts;
}

export function all({ tags }: PageFacts, key: string): Tag[] {
  return tags.filter((tag) => tag.key === key);
}

/** The value of the first such tag that has one. */
export function first({ tags }: PageFacts, key: string): string | undefined {
  return tags.find((tag) => tag.key === key && tag.value)?.value;
}

/** A URL in a form that can be compared: absolute, encoded, with no fragment. */
export function comparable(href: string | undefined, base?: string): string | undefined {
  const url = href === undefined ? undefined : parseUrl(href, parseUrl(base)?.href);
  return url?.href.split("#")[0]?.replace(/%[\da-f]{2}/gi, (escape) => escape.toUpperCase());
}

/** The targets of `rel="canonical"` in a Link header. Commas may occur inside `<>` and quotes. */
export function headerCanonicals({ linkHeader }: PageFacts): string[] {
  return [...(linkHeader ?? "").matchAll(/<([^>]*)>((?:"[^"]*"|[^,<"])*)/g)]
    .filter(([, , params]) => /;\s*rel\s*=\s*("[^"]*\bcanonical\b|canonical\b)/i.test(params ?? ""))
    .map(([, target]) => target ?? "");
}

export function canonicalOf(page: PageFacts): string | undefined {
  return comparable(first(page, "canonical") ?? headerCanonicals(page)[0], page.url);
}

export function shareImageOf(page: PageFacts): string | undefined {
  return first(page, "og:image") ?? first(page, "og:image:url") ?? first(page, "twitter:image");
}

/** The directives meant for `agent`: `robots` for everyone's, or a crawler's name. */
export function directives(page: PageFacts, agent: string): Set<string> {
  const found = all(page, agent).flatMap(({ value }) => value.toLowerCase().split(/[\s,]+/));
  let scope = "robots";
  for (const part of (page.robotsHeader ?? "").toLowerCase().split(",")) {
    const [, name, rule = ""] =
      /^\s*(?:(?!max-|unavailable_after)([a-z][\w-]*):)?(.*)/.exec(part) ?? [];
    scope = name ?? scope;
    if (scope === agent) found.push(...rule.trim().split(" "));
  }
  return new Set(found.flatMap((rule) => (rule === "none" ? ["noindex", "nofollow"] : rule)));
}

export function isIndexable(page: PageFacts): boolean {
  return (
    !directives(page, "robots").has("noindex") && !directives(page, "googlebot").has("noindex")
  );
}

/** The page's JSON-LD blocks, each parsed or with its syntax error. */
export function jsonLdBlocks(page: PageFacts): Array<{ data?: unknown; error?: string }> {
  return all(page, "json-ld").map(({ value }) => {
    try {
      return { data: JSON.parse(value) as unknown };
    } catch (error) {
      return { error: (error as Error).message };
    }
  });
}

/** What a link to the page shows. */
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
    image: shareImageOf(page),
  };
}
