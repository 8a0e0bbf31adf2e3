import type { Preview } from "../../checks/document/page-facts.js";
import type { Finding } from "../../checks/rules/rule.js";

export interface AuditOptions {
  /** The public origin that the build under test writes in its URLs. */
  site: string | undefined;
  /** Further origins whose images, canonicals and alternates may be requested. */
  allowOrigins: string[];
  maxPages: number;
  concurrency: number;
  /** For one request, in milliseconds. */
  timeout: number;
  /** For the whole audit, in milliseconds. */
  maxTime: number;
  /** How much of a page is read. */
  maxBytes: number;
  /** Keep previews and images for the HTML report. */
  previews: boolean;
  onProgress(done: number, total: number): void;
}

export interface AuditResult {
  pages: number;
  findings: Finding[];
  /** What was not checked, and why. */
  notes: string[];
  previews: Map<string, Preview>;
  /** Data URIs by a share image's URL. */
  dataUrls: Map<string, string>;
}

export function emptyResult(): AuditResult {
  return { pages: 0, findings: [], notes: [], previews: new Map(), dataUrls: new Map() };
}
