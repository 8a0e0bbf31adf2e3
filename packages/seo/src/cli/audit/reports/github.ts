import { relative } from "node:path";
import { printable } from "../../text.js";
import type { Report } from "../result.js";
import { changeText, groupByRule, uncheckedLines } from "./groups.js";

const SHOWN = 10;

function command(
  level: string,
  properties: Record<string, string | number | undefined>,
  lines: string[],
): string {
  const escape = (text: string): string => printable(text).replaceAll("%", "%25");
  const written = Object.entries(properties).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${escape(`${value}`).replace(/[:,]/g, encodeURIComponent)}`,
  );
  return `::${level} ${written.join()}::${lines.map(escape).join("%0A")}\n`;
}

function firstOf(lines: string[]): string[] {
  return lines.length > SHOWN
    ? [...lines.slice(0, SHOWN), `and ${lines.length - SHOWN} more`]
    : lines;
}

/**
 * GitHub Actions annotations. There is one for each rule, since GitHub shows only ten of each level
 * for a step.
 */
export function annotations(report: Report): string {
  const rules = groupByRule(report.findings.filter(({ known }) => !known)).map((group) => {
    const [{ rule, severity, file, line }] = group;
    const place = file && { file: relative(process.env.GITHUB_WORKSPACE ?? ".", file), line };
    const lines = firstOf(group.map(({ url, message }) => `${url} ${message}`));
    return command(severity, { ...place, title: `${rule} (${group.length})` }, lines);
  });
  const changes = (report.changes ?? [])
    .filter(({ fails }) => fails)
    .map(({ message, pages }) =>
      command(
        "error",
        { title: message },
        firstOf(pages.map((page) => `${page.url} ${changeText(page)}`)),
      ),
    );
  const unchecked = report.unchecked[0]
    ? [command("notice", { title: "Not checked" }, uncheckedLines(report))]
    : [];
  return [...changes, ...rules, ...unchecked].join("");
}
