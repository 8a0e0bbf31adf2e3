import { count } from "../../text.js";
import { kindOf } from "../gate/kinds.js";
import type { Change, Report, ReportedFinding } from "../result.js";
import { changeText, groupBy, groupByRule, levelOf, placeText, type Group } from "./groups.js";

/** In the order of the reports. The first two fail the audit. */
const LEVELS = ["fails", "error", "changed", "known", "warning"] as const;

/** One thing to fix or to know of, however many pages and rules show it. */
export interface Cause {
  level: (typeof LEVELS)[number];
  rule: string;
  /** The sentence that describes a change. Missing for findings, whose heading is their rule id. */
  message?: string;
  /** Which threshold it reached, and what else it accounts for. */
  notes: string[];
  items: Array<{ url: string; message: string; place: string }>;
}

export function isFailing({ level }: Cause): boolean {
  return level === "fails" || level === "error";
}

export function headingOf({ rule, message, items }: Cause): string {
  return message ? `${message} (${rule})` : `${rule} (${items.length})`;
}

/**
 * Groups a report by cause. Failing changes on the same pages become one cause, which absorbs the
 * findings that it explains.
 */
export function causesOf({
  findings,
  changes = [],
}: Pick<Report, "findings" | "changes">): Cause[] {
  let left = findings;
  const take = (test: (finding: ReportedFinding) => boolean): ReportedFinding[] => {
    const taken = left.filter(test);
    left = left.filter((finding) => !test(finding));
    return taken;
  };
  const causes = groupByCause(changes.filter(({ fails }) => fails)).map((group) => {
    const cause = causeOfChange(group[0]);
    const { causedBy } = kindOf(cause.rule);
    const [reason] = take((finding) => finding.rule === causedBy && levelOf(finding) === "error");
    if (reason) cause.notes.push(`${reason.url}: ${reason.message} (${reason.rule})`);
    cause.notes.push(...group.slice(1).map(({ message, rule }) => `Also: ${message} (${rule})`));
    const rules = groupBy(take(explainedBy(group)), ({ rule }) => rule).map(
      (same) => `${same[0].rule} (${same.length})`,
    );
    if (rules.length > 0) cause.notes.push(`Also reported as ${rules.join(", ")}`);
    return cause;
  });
  return [
    ...causes,
    ...changes.filter(({ fails }) => !fails).map(causeOfChange),
    ...groupByRule(left).map(causeOfFindings),
  ].sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
}

function groupByCause(changes: Change[]): Array<Group<Change>> {
  const groups = groupBy(changes, ({ pages }) => pages.map(({ url }) => url).join(" "));
  return groups.filter((group) => {
    const cause = groups.find((other) => other !== group && accountsFor(other[0], group[0]));
    cause?.push(...group);
    return !cause;
  });
}

/**
 * Whether one change explains another. For example, pages whose body became a spinner also lose
 * their links to each other.
 */
function accountsFor(cause: Change, effect: Change): boolean {
  if (!kindOf(cause.rule).explains?.includes(effect.rule)) return false;
  const urls = new Set(cause.pages.map(({ url }) => url));
  return effect.pages.every(({ url }) => urls.has(url));
}

function explainedBy(group: Group<Change>): (finding: ReportedFinding) => boolean {
  const rules = new Set(group.flatMap(({ rule }) => kindOf(rule).explains ?? []));
  const urls = new Set(group[0].pages.map(({ url }) => url));
  // A fault that pages share is about its target, and not about the first page that has it.
  return ({ rule, url, subject = "", pages, known }) =>
    !known && rules.has(rule) && (urls.has(subject) || (!pages && urls.has(url)));
}

function causeOfChange({ rule, message, fails, extent, pages }: Change): Cause {
  return {
    level: fails ? "fails" : "changed",
    rule,
    message,
    notes: extent ? [`That is ${extent}.`] : [],
    items: pages.map((page) => ({ url: page.url, message: changeText(page), place: "" })),
  };
}

function causeOfFindings(group: Group<ReportedFinding>): Cause {
  return {
    level: levelOf(group[0]),
    rule: group[0].rule,
    notes: [],
    items: group.map((finding) => ({
      url: finding.url,
      message: finding.message,
      place: placeText(finding),
    })),
  };
}

const EXAMPLES = 3;

/** A few example items, with distinct messages where possible. A repeated message is left blank. */
export function examplesOf({ level, items }: Cause): Cause["items"] {
  if (level === "known") return [];
  const groups = groupBy(items, ({ message }) => message);
  const firsts = groups.slice(0, EXAMPLES).map(([first]) => first);
  const repeats = groups.at(-1)?.slice(1, 1 + EXAMPLES - firsts.length) ?? [];
  return [...firsts, ...repeats.map(({ url }) => ({ url, message: "", place: "" }))];
}

/** Why an audit passed or failed, in one line. */
export function reasonOf(report: Pick<Report, "findings" | "changes">): string {
  const [first, ...others] = causesOf(report).filter(isFailing);
  if (!first) return report.changes ? "no new errors, and no loss that fails" : "no errors";
  const noun = `${report.changes ? "new " : ""}${first.rule} error`;
  const main = first.message ?? count(first.items.length, noun);
  return others.length > 0 ? `${main}, and ${count(others.length, "more cause")}` : main;
}
