import type { Head } from "../snapshot/heads.js";

/**
 * When a change fails the release:
 * - `always`: on any page, unless the sitemap shows it to be meant. Then as `share`.
 * - `share`: when it reaches a threshold.
 * - `section`: only when it reaches that of a section.
 */
type FailsOn = "always" | "share" | "section" | "never";

export interface Kind {
  failsOn: FailsOn;
  /** @param pages Such as "3 pages". */
  tell(pages: string, detail: string, amount: number): string;
  /**
   * The rules that this change also trips on the same pages. Reports list those under this change.
   */
  explains?: string[];
  /** The rule whose errors, on any URL, are shown as the reason for this change. */
  causedBy?: string;
  /** The broader rule that covers it. A config that makes that one an error makes this one too. */
  partOf?: "head-changed" | "page-vanished";
}

const DEAD_END = ["link-broken", "link-redirects", "sitemap-bad-page", "hreflang-no-return"];

/** By rule id, in the order of the reports. */
export const KINDS = {
  "became-noindex": {
    failsOn: "always",
    tell: (pages) => `${pages} became noindex`,
    explains: ["sitemap-bad-page", "canonical-broken", "hreflang-no-return"],
    causedBy: "site-noindex",
  },
  "became-blocked": {
    failsOn: "always",
    tell: (pages) => `${pages} became blocked by robots.txt`,
    explains: ["sitemap-bad-page", "canonical-broken"],
    causedBy: "site-blocked",
  },
  "canonical-moved": {
    failsOn: "always",
    tell: (_, __, amount) => `${amount} ${amount === 1 ? "canonical" : "canonicals"} moved`,
    explains: ["sitemap-bad-page", "canonical-og-url-mismatch"],
  },
  "canonical-lost": {
    failsOn: "always",
    tell: (pages) => `The canonical is gone from ${pages}`,
    explains: ["canonical-missing"],
  },
  "page-fails": {
    failsOn: "always",
    tell: (pages) => `${pages} stopped answering`,
    explains: DEAD_END,
  },
  "page-vanished": { failsOn: "share", tell: (pages) => `${pages} vanished`, explains: DEAD_END },
  "text-lost": {
    failsOn: "share",
    tell: (pages, how) => `The text ${how} ${pages}`,
    explains: ["h1-missing", "links-lost", "fragment-broken"],
  },
  "title-lost": {
    partOf: "head-changed",
    failsOn: "share",
    tell: (pages, what) => `${what} ${pages}`,
    explains: ["title-missing", "title-duplicate", "tag-empty"],
  },
  "description-lost": {
    partOf: "head-changed",
    failsOn: "share",
    tell: (pages, what) => `${what} ${pages}`,
    explains: ["description-missing"],
  },
  "share-image-lost": {
    partOf: "head-changed",
    failsOn: "share",
    tell: (pages, what) => `${what} ${pages}`,
    explains: ["share-image-missing"],
  },
  "hreflang-lost": {
    partOf: "head-changed",
    failsOn: "share",
    tell: (pages) => `Hreflang links are gone from ${pages}`,
    explains: ["hreflang-no-return", "hreflang-self-missing"],
  },
  "structured-data-lost": {
    failsOn: "share",
    tell: (pages, type) => `${type} data is gone from ${pages}`,
  },
  "price-lost": {
    failsOn: "share",
    tell: (pages, how) => `The price ${how} ${pages}`,
    explains: ["product-value-invalid"],
  },
  "availability-lost": {
    failsOn: "section",
    tell: (pages) => `The product is no longer available on ${pages}`,
  },
  "sitemap-entry-lost": {
    failsOn: "share",
    tell: (pages) => `The sitemap no longer lists ${pages}`,
    explains: ["sitemap-missing-page", "hreflang-lost"],
    causedBy: "sitemap-invalid",
  },
  "links-lost": { failsOn: "share", tell: (pages) => `No link leads to ${pages} any more` },
  "crawler-access-lost": {
    failsOn: "share",
    tell: (pages, who) => `robots.txt now keeps ${who} ${pages}`,
    explains: ["share-image-blocked"],
  },
  "robots-changed": { failsOn: "share", tell: (pages, what) => `${what} ${pages}` },
  "not-found-lost": {
    failsOn: "always",
    tell: () => "URLs that do not exist now answer 200",
    explains: ["soft-404"],
  },
  "assets-lost": {
    failsOn: "always",
    tell: () => "Most stylesheets and scripts no longer load",
    explains: ["asset-broken"],
  },
  "page-moved-temporarily": {
    partOf: "page-vanished",
    failsOn: "share",
    tell: (pages) => `${pages} moved by a temporary redirect`,
    explains: ["link-redirects"],
  },
  "page-moved": { partOf: "page-vanished", failsOn: "never", tell: (pages) => `${pages} moved` },
  "page-added": { failsOn: "never", tell: (pages) => `${pages} appeared` },
  "became-indexable": { failsOn: "never", tell: (pages) => `${pages} became indexable` },
  "head-changed": { failsOn: "never", tell: (pages, what) => `${what} on ${pages}` },
} satisfies Record<string, Kind>;

export type KindId = keyof typeof KINDS;

export const CHANGE_IDS: readonly string[] = Object.keys(KINDS);

export function kindOf(rule: string): Kind {
  return KINDS[rule as KindId];
}

/** One way in which one page differs from the snapshot. */
export interface Difference {
  kind: KindId;
  /** Differences of one kind are grouped by this in a report. */
  detail?: string;
  before?: string;
  after?: string;
  /** For a loss: what the page had. */
  holding?: Holding;
  /** Losing this on the start page fails the audit, even if no other page lost it. */
  isVital?: boolean;
}

/** Something that pages can have, and so lose. Losses of one name are weighed together. */
export interface Holding {
  name: string;
  /** Whether a page of the snapshot had it. */
  test(head: Head): boolean;
}

/** A holding that every indexable page has. */
export function everyPage(name: string): Holding {
  return { name, test: () => true };
}
