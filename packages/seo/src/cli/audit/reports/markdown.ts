import { count, printable } from "../../text.js";
import type { Report } from "../result.js";
import { causesOf, examplesOf, headingOf, isFailing, type Cause } from "./causes.js";
import { closingNotes, summary, uncheckedLines, verdict } from "./groups.js";

/** GitHub takes 65,536 characters in a comment. The rest is for the opening and closing lines. */
const ROOM = 45_000;
const MAX_TEXT = 300;
const MAX_NOTES = 10;
const WORD_JOINER = "&#8288;";

function shorten(value: string): string {
  return printable(value.length > MAX_TEXT ? `${value.slice(0, MAX_TEXT)}…` : value);
}

/**
 * Escapes a page's text as entities, so that it is read as neither Markdown nor HTML. GitHub still
 * finds links, mentions and emoji in the decoded text, so an invisible character breaks those up.
 */
function text(value: string): string {
  return shorten(value).replace(
    /[&<>\\`*_[\]|~!$]|([#@]|:(?=\S)|(?<=www)\.)/gi,
    (character, isLive) =>
      isLive ? `&#${character.charCodeAt(0)};${WORD_JOINER}` : `&#${character.charCodeAt(0)};`,
  );
}

/** A URL or a file name that can be copied. */
function code(value: string): string {
  return /^[^`<>\s]+$/.test(value) ? `\`${shorten(value)}\`` : `at ${text(value)}`;
}

function section(cause: Cause): string {
  const examples = examplesOf(cause);
  const more = cause.items.length - examples.length;
  const lines = [
    ...cause.notes.slice(0, MAX_NOTES).map(text),
    ...examples.map(({ url, message }) => `${code(url)} ${text(message)}`.trimEnd()),
    ...(more > 0 && examples.length > 0 ? [`and ${more} more`] : []),
  ];
  return `- **${cause.level}** ${text(headingOf(cause))}\n${lines.map((line) => `  - ${line}\n`).join("")}`;
}

/** For a pull request's comment or a job's summary. What does not fail is folded away. */
export function markdownReport(report: Report): string {
  const causes = causesOf(report);
  const [failing, others]: [string[], string[]] = [[], []];
  let room = ROOM;
  for (const cause of causes) {
    const written = section(cause);
    room -= written.length;
    if (room < 0) break;
    (isFailing(cause) ? failing : others).push(written);
  }
  const leftOut = causes.length - failing.length - others.length;
  const blocks = [
    `## ${text(verdict(report))}`,
    `Audit of ${code(report.target)}: ${summary(report)}.`,
    failing.join(""),
    others.length > 0 &&
      `<details><summary>${count(others.length, "finding")} that ${others.length === 1 ? "does" : "do"} not fail</summary>\n\n${others.join("")}\n</details>`,
    leftOut > 0 && `${leftOut} more did not fit here. The HTML report lists them.`,
    uncheckedLines(report)
      .map((line) => `- **not checked** ${text(line)}\n`)
      .join(""),
    ...closingNotes(report),
    `**${text(verdict(report))}**`,
  ];
  return `${blocks.flatMap((block) => (block ? block.trimEnd() : [])).join("\n\n")}\n`;
}

/**
 * The summary for an audit that could not run. It overwrites an earlier run's, which may say
 * "Passed".
 */
export function markdownFailure(reason: string): string {
  return `## Failed: the audit could not run\n\n${text(reason)}\n`;
}
