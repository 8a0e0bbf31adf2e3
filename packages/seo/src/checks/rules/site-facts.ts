import type { RobotsFile } from "../../model/robots-txt.js";
import { subjectsOf, type Subject } from "../document/json-ld.js";
import {
  all,
  alternatesOf,
  canonicalOf,
  comparable,
  directives,
  first,
  isIndexable,
  shareImageTag,
  type PageFacts,
} from "../document/page-facts.js";
import { saleOf, type Sale } from "./product-values.js";
import type { Fault, Place, Rule } from "./rule.js";

/** What is kept of a page once its own rules have run. */
export interface PageSummary extends Sale {
  title: string | undefined;
  description: string | undefined;
  canonical: string | undefined;
  indexable: boolean;
  alternates: string[];
  image: string | undefined;
  /** `og:title` and `og:description`, where they differ from the title and the description. */
  shareTitle: string | undefined;
  shareDescription: string | undefined;
  /** The schema.org types in its JSON-LD. */
  types: string[];
  /** The schema.org types in its microdata. */
  microdata: string[] | undefined;
  /** The length of its body text (see `Prose`). Missing if the page was truncated. */
  text: number | undefined;
  textHash: number;
  /** The robots directives that decide how search engines show and follow it. */
  robots: string[] | undefined;
  /**
   * The kinds of file that it loads, such as "scripts", that robots.txt mostly blocks for Google.
   */
  blockedFiles?: string[];
  /**
   * Its element ids as one string, each between two line breaks. Missing if the page was truncated.
   */
  ids: string | undefined;
  /** The lines of the tags that the site's rules point to. */
  lines: Partial<Record<"title" | "canonical" | "hreflang" | "robots", number>>;
}

/** The result of requesting one URL. */
export interface Visit {
  /** 0 when there was no answer, or no request. */
  status: number;
  /** Why there was no answer. */
  problem?: string;
  redirect?: string;
  /** robots.txt keeps Googlebot from it. */
  blocked?: boolean;
  page?: PageSummary;
  /** It was requested only to check the pages that point to it. */
  isReference?: boolean;
}

/** The pages that point to one URL: how many, and where the first of them does. */
export interface Referrers extends Place {
  url: string;
  pages: number;
}

export interface SiteFault extends Fault {
  url: string;
}

/** Faults that the crawler itself found, by rule id. */
export type CrawlFaults = Record<
  | "sitemap-invalid"
  | "sitemap-entry-invalid"
  | "origin-wrong"
  | "robots-txt-unreachable"
  | "robots-txt-too-large"
  | "soft-404"
  | "feed-invalid"
  | "product-feed-invalid"
  | "product-feed-mismatch"
  | "page-unchecked",
  SiteFault[]
>;

/** A crawl. A URL that is not in `visits` was not requested, and no rule judges it. */
export interface SiteFacts {
  /** Where the crawl began, after any redirects. */
  start?: string;
  /** `--include` does not cover the start page, which was read only to find others. */
  isStartOutside?: boolean;
  visits: Map<string, Visit>;
  links: Map<string, Referrers>;
  /** By the URL with its fragment. */
  fragments: Map<string, Referrers>;
  /** The `<img>` sources that fail. */
  brokenImages: Map<string, Referrers & { problem: string }>;
  /** The stylesheets and scripts that fail. */
  brokenAssets: Map<string, Referrers & { problem: string }>;
  listed: Map<string, Listing>;
  /** The sitemap was read to its end, so a page's absence means something. */
  sitemapComplete: boolean;
  /** No limit or refusal kept a sitemap from the audit, so `listed` is all that a crawler finds. */
  isListedKnown?: boolean;
  /**
   * Whether the site answers an unknown URL with an error or a noindex page. Missing if that was
   * not tested.
   */
  hasNotFound?: boolean;
  /** Whether half or more of its stylesheets and scripts load. Missing if it has none. */
  hasAssets?: boolean;
  robots?: { url: string } & Pick<RobotsFile, "unread" | "forgiven">;
  faults: CrawlFaults;
}

/** A URL's entry in a sitemap. */
export interface Listing {
  sitemap: string;
  line: number;
  alternates?: string[];
}

export type SiteRule = Rule<SiteFacts, Iterable<SiteFault>>;

export function emptySite(): SiteFacts {
  return {
    visits: new Map(),
    links: new Map(),
    fragments: new Map(),
    brokenImages: new Map(),
    brokenAssets: new Map(),
    listed: new Map(),
    sitemapComplete: false,
    faults: {
      "sitemap-invalid": [],
      "sitemap-entry-invalid": [],
      "origin-wrong": [],
      "robots-txt-unreachable": [],
      "robots-txt-too-large": [],
      "soft-404": [],
      "feed-invalid": [],
      "product-feed-invalid": [],
      "product-feed-mismatch": [],
      "page-unchecked": [],
    },
  };
}

const WATCHED_DIRECTIVE = /^(nofollow|nosnippet|noimageindex|max-image-preview:(none|large))$/;

function watchedDirectives(page: PageFacts): string[] {
  const agents = ["robots", "googlebot", "bingbot"];
  if (!page.robotsHeader && !agents.some((agent) => first(page, agent))) return [];
  const watched = agents
    .flatMap((agent) => [...directives(page, agent)])
    .map((directive) => (directive === "max-snippet:0" ? "nosnippet" : directive))
    .filter((directive) => WATCHED_DIRECTIVE.test(directive));
  if (directives(page, "bingbot").has("noindex")) watched.push("noindex for Bingbot");
  return [...new Set(watched)].sort();
}

function typesIn(page: PageFacts, wanted: Subject["format"]): string[] {
  const subjects = subjectsOf(page).filter(({ format }) => format === wanted);
  return [...new Set(subjects.flatMap(({ types }) => types))].sort();
}

/** Turns an empty list into undefined, which saves memory for each page and space in a snapshot. */
export function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

export function summarise(page: PageFacts): PageSummary {
  const lineOf = (key: string): number | undefined => all(page, key)[0]?.line;
  const shared = (key: string): string | undefined => {
    const value = first(page, `og:${key}`);
    return value === first(page, key) ? undefined : value;
  };
  // Cloning flattens the parser's strings, which are chains of many small ones and take more
  // memory.
  return structuredClone({
    title: first(page, "title"),
    description: first(page, "description"),
    canonical: canonicalOf(page),
    indexable: isIndexable(page),
    alternates: alternatesOf(page).flatMap(({ href }) => comparable(href, page.url) ?? []),
    image: shareImageTag(page)?.value,
    shareTitle: shared("title"),
    shareDescription: shared("description"),
    types: typesIn(page, "JSON-LD"),
    microdata: unlessEmpty(typesIn(page, "microdata")),
    text: page.cutAt ? undefined : page.prose.size,
    textHash: page.prose.hash,
    robots: unlessEmpty(watchedDirectives(page)),
    ...saleOf(page),
    ids: page.cutAt ? undefined : `\n${[...page.ids].join("\n")}\n`,
    lines: {
      title: lineOf("title"),
      canonical: lineOf("canonical"),
      hreflang: lineOf("hreflang"),
      robots: lineOf("robots"),
    },
  });
}

export function* pages({ visits }: SiteFacts): Generator<[string, PageSummary]> {
  for (const [url, { page, isReference }] of visits) if (page && !isReference) yield [url, page];
}

/** The pages that search engines would list under their own URL. */
export function listable(site: SiteFacts): Array<[string, PageSummary]> {
  return [...pages(site)].filter(
    ([url, { indexable, canonical }]) =>
      indexable &&
      !site.visits.get(url)?.blocked &&
      (!canonical || canonical === url || !/^https?:/.test(url)),
  );
}

/**
 * Whether a status means a login or a rate limit. That does not show the URL to be broken, so it
 * counts as not checked.
 */
export function isRefusal(status: number): boolean {
  return [401, 403, 429].includes(status);
}

export function failure(visit: Pick<Visit, "status" | "problem"> | undefined): string | undefined {
  if (!visit || isRefusal(visit.status)) return;
  return visit.problem ?? (visit.status >= 400 ? `answers ${visit.status}` : undefined);
}

/** Googlebot gives up after this many. */
const MAX_REDIRECTS = 10;

/**
 * Follows a URL's recorded redirects to the end. `url` is missing if they loop, or pass Googlebot's
 * limit.
 */
export function followRedirects(
  { visits }: Pick<SiteFacts, "visits">,
  from: string,
): { url?: string; hops: number } {
  let url = from;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const next = visits.get(url)?.redirect;
    if (!next) return { url, hops };
    url = next;
  }
  return { hops: Infinity };
}
