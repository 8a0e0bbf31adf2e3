import type { Preview } from "../../checks/document/page-facts.js";
import type { RobotsTxt } from "../../checks/document/robots-txt.js";
import type { Finding } from "../../checks/rules/rule.js";
import { emptySite, type SiteFacts } from "../../checks/rules/site-facts.js";
import type { Unchecked } from "./unchecked.js";

export interface AuditOptions {
  /** The public origin that the build under test writes in its URLs. */
  site: string | undefined;
  /** The path on `--site`, with no slash at its end. A folder is served there. */
  sitePath: string;
  /** Further origins whose images, canonicals and alternates may be requested. */
  allowOrigins: string[];
  /** Request headers, which are sent only to the audited origin. */
  headers: Array<[name: string, value: string]>;
  include: string[];
  exclude: string[];
  /** Product feeds to compare with the pages, each a path or a URL. */
  productFeeds: string[];
  /** The deployment is noindex or disallowed on purpose. */
  preview: boolean;
  maxPages: number;
  maxSitemaps: number;
  concurrency: number;
  /** For one request, in milliseconds. */
  timeout: number;
  /** For the whole audit, in milliseconds. */
  maxTime: number;
  /** How much of a page is read. */
  maxBytes: number;
  /**
   * Which limits the user set. Reaching a default limit fails the audit, since the user did not ask
   * for a partial one.
   */
  chosen: { maxPages: boolean; maxSitemaps: boolean; maxTime: boolean };
  /** Keep previews and images for the HTML report. */
  previews: boolean;
  /** A snapshot's pages, which are requested even if nothing links to them now. */
  earlierPaths: string[];
  /** Their share images, by path. The HTML report shows those that were replaced. */
  earlierImages: Map<string, string | undefined>;
  onProgress(done: number, total: number): void;
}

export interface AuditResult {
  /** The public origin. Files that are read without one have none. */
  origin?: string;
  /** What a page's URL or file name has before its path. */
  prefix: string;
  pages: number;
  /** How many items of product feeds were compared with their pages. */
  feedItems: number;
  /** The findings of the single-page rules. The site-wide rules run later, on `site`. */
  findings: Finding[];
  site: SiteFacts;
  /** Missing for files that are read without an origin. */
  robots?: RobotsTxt;
  /** The same, without the misspelled lines that Google forgives. */
  standardRobots?: RobotsTxt;
  unchecked: Unchecked[];
  /** The file that each URL was read from. */
  files: Map<string, string>;
  previews: Map<string, Preview>;
  /** Data URIs by a share image's URL. */
  dataUrls: Map<string, string>;
}

export function emptyResult(prefix: string, origin?: string): AuditResult {
  return {
    origin,
    prefix,
    pages: 0,
    feedItems: 0,
    findings: [],
    site: emptySite(),
    unchecked: [],
    files: new Map(),
    previews: new Map(),
    dataUrls: new Map(),
  };
}

/** A page's path on the site, or a file's in its folder. Anything else stays as it is. */
export function pathOf({ prefix }: Pick<AuditResult, "prefix">, url: string): string {
  const rest = url.slice(prefix.length);
  return prefix && url.startsWith(prefix) && /^[/\\]/.test(rest) ? rest.replaceAll("\\", "/") : url;
}

/** How many previews the HTML report shows before and after. */
export const COMPARED_PREVIEWS = 24;

export interface ReportedFinding extends Finding {
  file?: string;
  /** The snapshot has this error too, or is older than the check. So it does not fail the audit. */
  known?: true;
}

/** Pages that differ from the snapshot in one way. */
export interface Change {
  rule: string;
  message: string;
  fails: boolean;
  /** For a loss that fails by its size: which threshold it reached, and where. */
  extent?: string;
  pages: Array<{ url: string; before?: string; after?: string }>;
}

/** What `--json` prints. Fields are only ever added. */
export interface Report {
  pages: number;
  /** Only with a product feed: how many of its items were compared with their pages. */
  feedItems?: number;
  findings: ReportedFinding[];
  target: string;
  passed: boolean;
  /** Why it passed or failed, in one line. */
  reason: string;
  unchecked: Unchecked[];
  /** How many findings and changes the config's `ignore` left out. */
  ignored: number;
  /** Only with a snapshot. */
  changes?: Change[];
  /** The facts that were not compared, because the snapshot's version does not record them. */
  notCompared?: string[];
}
