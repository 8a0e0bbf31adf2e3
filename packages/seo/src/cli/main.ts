import { writeFile } from "node:fs/promises";
import { parseUrl } from "../model/url.js";
import { crawl } from "./audit/crawl.js";
import { auditFiles } from "./audit/files.js";
import { readArguments, USAGE, type Command } from "./arguments.js";
import { htmlReport } from "./html-report.js";
import { printable, terminalReport } from "./terminal-report.js";

const { stdout, stderr } = process;
const CLEAR_LINE = "\r\x1b[K";

/** The `masthead` command. Gives its exit status. */
export async function main(args: string[]): Promise<number> {
  // A reader such as `head` may leave early.
  stdout.on("error", () => {});
  try {
    const command = readArguments(args);
    if (command) return await audit(command);
    stdout.write(USAGE);
    return 0;
  } catch (error) {
    stderr.write(
      `${stderr.isTTY ? CLEAR_LINE : ""}masthead: ${printable((error as Error).message)}\n`,
    );
    return 2;
  }
}

async function audit({ target, json, html, off, options }: Command): Promise<number> {
  let shownAt = 0;
  function onProgress(done: number, total: number): void {
    if (!stderr.isTTY || Date.now() - shownAt < 100) return;
    shownAt = Date.now();
    stderr.write(`${CLEAR_LINE}Checked ${done} of ${total}`);
  }

  const href = parseUrl(target);
  const result = await (href
    ? crawl(href, { ...options, onProgress })
    : auditFiles(target, { ...options, onProgress }));
  if (stderr.isTTY) stderr.write(CLEAR_LINE);
  const findings = result.findings
    .filter(({ rule }) => !off.has(rule))
    .sort((a, b) => a.rule.localeCompare(b.rule) || a.url.localeCompare(b.url));
  const report = { ...result, findings };

  stdout.write(
    json
      ? `${printable(JSON.stringify({ pages: report.pages, findings }))}\n`
      : terminalReport(report, stdout.isTTY && stdout.hasColors()),
  );
  for (const note of report.notes) stderr.write(`${printable(note)}\n`);
  if (html !== undefined) await writeFile(html, htmlReport(target, report));
  return findings.some(({ severity }) => severity === "error") ? 1 : 0;
}
