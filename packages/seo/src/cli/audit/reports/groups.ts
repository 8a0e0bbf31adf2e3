import { count, printable } from "../../text.js";
import type { Change, Report, ReportedFinding } from "../result.js";

export type Group<Item> = [Item, ...Item[]];

export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Array<Group<Item>> {
  const groups = new Map<string, Group<Item>>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

/** `known` is an error that the snapshot has too. */
export function levelOf({ severity, known }: ReportedFinding): "error" | "known" | "warning" {
  return known ? "known" : severity;
}

/** By rule and level, errors first. */
export function groupByRule(findings: ReportedFinding[]): Array<Group<ReportedFinding>> {
  return groupBy(findings, (finding) => `${levelOf(finding)} ${finding.rule}`).sort(([a], [b]) =>
    levelOf(a).localeCompare(levelOf(b)),
  );
}

export function placeText({ line, element }: ReportedFinding): string {
  return [line && `line ${line}`, element].filter(Boolean).join(": ");
}

export function changeText({ before, after }: Change["pages"][number]): string {
  return before === undefined ? (after ?? "") : `${before} → ${after ?? "none"}`;
}

export function verdict({ passed, reason }: Report): string {
  return `${passed ? "Passed" : "Failed"}: ${reason}`;
}

export function uncheckedLines({ unchecked }: Report): string[] {
  return unchecked.map(({ count, message, urls }) =>
    printable(`${count} ${message}. ${count > 1 ? "Such as " : ""}${urls[0]}`),
  );
}

/** Advice on what to do next. The notes quote nothing from a page, so they need no escaping. */
export function closingNotes({ changes, notCompared }: Report): string[] {
  const notes: string[] = [];
  if (notCompared) {
    notes.push(
      `The snapshot is of version 1, so these were not compared: ${notCompared.join("; ")}. Errors from newer checks count as known until you write a new snapshot with --save.`,
    );
  }
  if (changes?.some(({ fails }) => fails))
    notes.push("If the failing changes are intended, accept them with --save.");
  return notes;
}

export function summary(report: Report): string {
  const { pages, feedItems, findings, changes, unchecked, ignored } = report;
  const total = (level: string): number =>
    findings.filter((finding) => levelOf(finding) === level).length;
  const failing = changes?.filter(({ fails }) => fails).length;
  const left = unchecked.reduce((sum, item) => sum + item.count, 0);
  return [
    count(pages, "page"),
    feedItems !== undefined && `${count(feedItems, "feed item")} compared`,
    count(total("error"), changes ? "new error" : "error"),
    total("known") && count(total("known"), "known error"),
    count(total("warning"), "warning"),
    failing && count(failing, "failing change"),
    ignored && `${ignored} ignored`,
    left && `${left} not checked`,
  ]
    .filter(Boolean)
    .join(", ");
}
