import { styleText } from "node:util";
import { printable } from "../../text.js";
import type { Report } from "../result.js";
import { causesOf, examplesOf, headingOf, type Cause } from "./causes.js";
import { closingNotes, summary, uncheckedLines, verdict } from "./groups.js";

const COLOURS = {
  fails: "red",
  error: "red",
  changed: "cyan",
  known: "dim",
  warning: "yellow",
} as const;

export function terminalReport(report: Report, colour: boolean): string {
  const render = (style: Parameters<typeof styleText>[0], text: string): string =>
    colour ? styleText(style, text) : text;

  const heading = (cause: Cause): string =>
    `${render(COLOURS[cause.level], cause.level)} ${render("bold", printable(headingOf(cause)))}`;

  function section(cause: Cause): string {
    const examples = examplesOf(cause);
    const more = cause.items.length - examples.length;
    return [
      heading(cause),
      ...cause.notes.map((note) => `  ${plain(note)}`),
      ...examples.flatMap(({ url, message, place }) => [
        `  ${plain(url)}`,
        ...[message, place].filter(Boolean).map((line) => `    ${render("dim", plain(line))}`),
      ]),
      ...(more > 0 && examples.length > 0
        ? [`  and ${more} more, which --json and --html list`]
        : []),
    ].join("\n");
  }

  // Against a snapshot, the changes matter most. Warnings and known errors are mostly old, so each
  // rule gets one line.
  const causes = causesOf(report);
  const brief = causes.filter(({ level }) => report.changes && /^(known|warning)$/.test(level));
  const unchecked = uncheckedLines(report).map((line) => `  ${plain(line)}`);
  const line = render(report.passed ? "green" : "red", render("bold", printable(verdict(report))));
  const blocks = [
    line,
    ...causes.filter((cause) => !brief.includes(cause)).map(section),
    ...(brief.length > 0
      ? [[...brief.map(heading), "--json and --html list these."].join("\n")]
      : []),
    ...(unchecked.length > 0 ? [[render("bold", "Not checked"), ...unchecked].join("\n")] : []),
    ...closingNotes(report),
    `${summary(report)}\n${line}`,
  ];
  return `${blocks.join("\n\n")}\n`;
}

/** GitHub's runner takes a line that starts with `::` for a command. */
function plain(text: string): string {
  return printable(text).replace(/^(\s*):(?=:)/, "$1\\u003a");
}
