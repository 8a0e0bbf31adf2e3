import { pathOf, type AuditResult, type ReportedFinding } from "../result.js";
import type { Hide } from "../secrets.js";
import { errorKey, type Snapshot } from "../snapshot/snapshot.js";
import { isLaterThanVersion1 } from "../snapshot/version-1.js";
import type { Pairing } from "./pairs.js";

/**
 * Errors of these rules fail the audit even if the snapshot has them too, since the site may not be
 * indexable at all.
 */
const NEVER_KNOWN = ["page-unchecked", "site-noindex", "site-blocked", "robots-txt-unreachable"];

/**
 * A known error is blamed on a shared template when at least this many of a folder's pages, and
 * this percentage, have it.
 */
const TEMPLATE = { pages: 3, percent: 80 };

/** A snapshot, with its pages matched to those of the audit. */
export interface Baseline {
  snapshot: Snapshot;
  pairing: Pairing;
}

/**
 * The errors that are not new: those in the snapshot, and those that a new page gets from an
 * existing template.
 */
export function findKnownErrors(
  result: AuditResult,
  baseline: Baseline,
  findings: ReportedFinding[],
  hide: Hide,
): Set<ReportedFinding> {
  const errors = findings.filter(
    ({ rule, severity }) => severity === "error" && !NEVER_KNOWN.includes(rule),
  );
  const recorded = errors.filter(createSnapshotCheck(result, baseline, hide));
  const inherited = errors.filter(createTemplateCheck(result, baseline.pairing, recorded));
  return new Set([...recorded, ...inherited]);
}

/** The URL's folder, against which the page's relative links resolve. */
function baseOf(url: string): string {
  return url.replace(/\?.*/, "").replace(/[^/]*$/, "");
}

/**
 * Returns a test for whether the snapshot has an error. Each error in the snapshot excuses only one
 * finding.
 */
function createSnapshotCheck(
  result: AuditResult,
  { snapshot, pairing }: Baseline,
  hide: Hide,
): (finding: ReportedFinding) => boolean {
  // A page takes its old errors with it when it moves.
  const moves = new Map(pairing.pairs.map(({ path, movedTo }) => [path, movedTo?.path]));
  const earlierUrls = new Map(pairing.pairs.map(({ url, movedTo }) => [movedTo?.url, url]));
  const spell = (key: string[]): string => key.map((part) => moves.get(part) ?? part).join();
  const left = new Map<string, number>();
  for (const key of snapshot.errors.map(spell)) left.set(key, (left.get(key) ?? 0) + 1);

  function excuse(finding: ReportedFinding): boolean {
    const key = spell(hide(errorKey(result, finding)));
    const count = left.get(key) ?? 0;
    left.set(key, count - 1);
    return count > 0;
  }

  return (finding) => {
    if (snapshot.version === 1 && isLaterThanVersion1(result, finding)) return true;
    if (excuse(finding)) return true;
    // A relative link that was broken has another target once its page has moved.
    const { url, subject } = finding;
    const earlier = earlierUrls.get(url);
    if (!earlier || !subject?.startsWith(baseOf(url))) return false;
    return excuse({ ...finding, subject: baseOf(earlier) + subject.slice(baseOf(url).length) });
  };
}

/** Gives a test for an error of a new page that the older pages of its folder have too. */
function createTemplateCheck(
  result: AuditResult,
  { pairs, added }: Pairing,
  recorded: ReportedFinding[],
): (finding: ReportedFinding) => boolean {
  const isNew = new Set(added);
  if (isNew.size === 0) return () => false;

  const folderOf = (url: string): string => baseOf(pathOf(result, url).replace(/\/(\?.*)?$/, ""));
  const faultOf = ({ rule, url, subject = "" }: ReportedFinding): string =>
    [folderOf(url), rule, subject.replace(url, "")].join(" ");

  const sizes = new Map<string, number>();
  for (const { url, movedTo, counts, after } of pairs) {
    const folder = folderOf(movedTo?.url ?? url);
    if (counts && after) sizes.set(folder, (sizes.get(folder) ?? 0) + 1);
  }
  const holders = new Map<string, Set<string>>();
  for (const finding of recorded) {
    const fault = faultOf(finding);
    holders.set(fault, (holders.get(fault) ?? new Set<string>()).add(finding.url));
  }

  return (finding) => {
    const { url, pages = 1 } = finding;
    if (!isNew.has(url) || pages > 1) return false;
    const amount = holders.get(faultOf(finding))?.size ?? 0;
    const size = sizes.get(folderOf(url)) ?? 0;
    return amount >= TEMPLATE.pages && amount * 100 >= size * TEMPLATE.percent;
  };
}
