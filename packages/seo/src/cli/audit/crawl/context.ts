import type { RobotsTxt } from "../../../checks/document/robots-txt.js";
import type { AuditOptions, AuditResult } from "../result.js";
import type { Ledger } from "../unchecked.js";
import type { Client } from "./client.js";

/** What the parts of one crawl share. */
export interface Crawl {
  options: AuditOptions;
  client: Client;
  robots: RobotsTxt;
  result: AuditResult;
  ledger: Ledger;
  /**
   * Whether a URL is in the audit's scope: under the start path, and allowed by `--include` and
   * `--exclude`.
   */
  covers(url: string): boolean;
  /** Whether `--exclude` forbids a request for it. */
  isExcluded(url: string): boolean;
  isWrongOrigin?: (href: string, page?: string) => boolean;
}
