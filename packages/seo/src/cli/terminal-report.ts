import { styleText } from "node:util";
import type { AuditResult } from "./audit/audit.js";
import type { Finding } from "../checks/rules/rule.js";

const SHOWN = 10;

/** Control characters and bidi overrides from a page are shown, never obeyed. The escapes are JSON's. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Errors first. */
export function groupByRule(findings: Finding[]): Array<[Finding, ...Finding[]]> {
  const groups = new Map<string, [Finding, ...Finding[]]>();
  for (const finding of findings) {
    const group = groups.get(finding.rule);
    if (group) group.push(finding);
    else groups.set(finding.rule, [finding]);
  }
  return [...groups.values()].sort(([a], [b]) => a.severity.localeCompare(b.severity));
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

export function summary({ pages, findings }: AuditResult): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  return `${count(pages, "page")}, ${count(errors, "error")}, ${count(findings.length - errors, "warning")}`;
}

export function terminalReport(result: AuditResult, colour: boolean): string {
  const render = (style: Parameters<typeof styleText>[0], text: string): string =>
    colour ? styleText(style, text) : text;
  const sections = groupByRule(result.findings).map((group) => {
    const [{ rule, severity }] = group;
    return [
      `${render(severity === "error" ? "red" : "yellow", severity)} ${render("bold", rule)} (${group.length})`,
      ...group
        .slice(0, SHOWN)
        .map(({ url, message }) => `  ${printable(url)}\n    ${render("dim", printable(message))}`),
      ...(group.length > SHOWN
        ? [`  and ${group.length - SHOWN} more, which --json and --html list`]
        : []),
    ].join("\n");
  });
  return `${[...sections, summary(result)].join("\n\n")}\n`;
}
