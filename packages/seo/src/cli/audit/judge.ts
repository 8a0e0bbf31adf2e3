import { checkSite } from "../../checks/rules/check-site.js";
import { matchPaths } from "../../model/path-pattern.js";
import { findChanges } from "./gate/changes.js";
import { findKnownErrors, type Baseline } from "./gate/known-errors.js";
import { reasonOf } from "./reports/causes.js";
import { pathOf, type AuditResult, type Report, type ReportedFinding } from "./result.js";
import type { Hide } from "./secrets.js";
import type { Settings } from "./settings/settings.js";
import { NOT_IN_VERSION_1 } from "./snapshot/version-1.js";

/**
 * Runs the site-wide rules, applies the user's severities and ignores, and compares with a
 * snapshot.
 * @param hide Masks secrets as they were masked in the snapshot, so that the two can be compared.
 */
export function judge(
  result: AuditResult,
  settings: Settings,
  baseline: Baseline | undefined,
  hide: Hide,
): Report {
  const { rules, target } = settings;
  const ignores = settings.ignore.map(({ rules, paths }) => ({
    rules,
    matches: paths && matchPaths(paths),
  }));
  let ignored = 0;

  function isKept(rule: string, ...urls: Array<string | undefined>): boolean {
    if (rules[rule] === "off") return false;
    const paths = urls.map((url) => pathOf(result, url ?? "")).filter((path) => path[0] === "/");
    const isIgnored = ignores.some(
      ({ rules, matches }) => (rules?.includes(rule) ?? true) && (!matches || paths.some(matches)),
    );
    if (isIgnored) ignored++;
    return !isIgnored;
  }

  const findings = [...result.findings, ...checkSite(result.site)]
    // For a fault that several pages share, `ignore` matches the URL that they point to, not the
    // page it is reported on.
    .filter(({ rule, url, subject, pages = 1 }) =>
      isKept(rule, pages > 1 ? undefined : url, subject),
    )
    .sort(
      (a, b) => compare(a.rule, b.rule) || compare(a.url, b.url) || compare(a.message, b.message),
    )
    .map((finding): ReportedFinding => {
      const { rule, severity: own, url, message, ...rest } = finding;
      const severity = rules[rule] === "error" || rules[rule] === "warning" ? rules[rule] : own;
      return { rule, severity, url, message, ...rest, file: result.files.get(url) };
    });
  for (const error of baseline ? findKnownErrors(result, baseline, findings, hide) : [])
    error.known = true;

  const changes =
    baseline && findChanges(result, baseline.snapshot, baseline.pairing, settings, isKept);
  const passed =
    !findings.some(({ severity, known }) => severity === "error" && !known) &&
    !changes?.some(({ fails }) => fails);
  return {
    pages: result.pages,
    feedItems: settings.options.productFeeds.length > 0 ? result.feedItems : undefined,
    findings,
    target,
    passed,
    reason: reasonOf({ findings, changes }),
    unchecked: result.unchecked,
    ignored,
    changes,
    notCompared: baseline?.snapshot.version === 1 ? [...NOT_IN_VERSION_1] : undefined,
  };
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
