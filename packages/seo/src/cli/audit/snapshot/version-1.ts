import { blocksPreviews } from "../../../checks/document/robots-txt.js";
import type { Finding } from "../../../checks/rules/rule.js";
import type { AuditResult } from "../result.js";
import type { Head } from "./heads.js";

// A version 1 snapshot holds fewer facts, and no error of a check that came later. A site that has
// not changed must still pass against it.

export const NOT_IN_VERSION_1: readonly string[] = [
  "sitemap entries",
  "links",
  "body text",
  "prices and availability",
  "robots directives",
  "access for other crawlers and to assets",
  "og:title and og:description",
  "microdata",
  "the status of a URL that does not exist",
  "whether stylesheets and scripts load",
];

const LATER_RULES = [
  "product-value-invalid",
  "asset-broken",
  "robots-txt-too-large",
  "product-feed-invalid",
  "product-feed-mismatch",
];
/** The subjects of checks that were added to existing rules after version 1. */
const LATER_SUBJECT = /^(microdata .*|declaration|spelling)$/;

/** A page without the facts that would seem new only because the snapshot lacks them. */
export function asVersion1(head: Head, isExcused: boolean): Head {
  return {
    ...head,
    blocked: isExcused ? undefined : head.blocked,
    microdata: undefined,
    shareTitle: undefined,
    shareDescription: undefined,
  };
}

/** Version 1 was written by a release that skipped the misspelled lines of robots.txt. */
export function isBlockedByMisspelling(
  { robots, standardRobots }: AuditResult,
  url: string,
): boolean {
  return !!standardRobots?.allows(url, "Googlebot") && !robots?.allows(url, "Googlebot");
}

export function isLaterThanVersion1(
  result: AuditResult,
  { rule, url, subject = "" }: Finding,
): boolean {
  const { site, standardRobots } = result;
  const { canonical = url, image = url } = site.visits.get(url)?.page ?? {};
  if (rule === "sitemap-bad-page") return isBlockedByMisspelling(result, url);
  if (rule === "canonical-broken") return isBlockedByMisspelling(result, canonical);
  if (rule === "share-image-blocked")
    return !!standardRobots && !blocksPreviews(standardRobots, image);
  return LATER_RULES.includes(rule) || LATER_SUBJECT.test(subject);
}
