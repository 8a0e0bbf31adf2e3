import { appendFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { parseUrl } from "../../model/url.js";
import { printable } from "../text.js";
import { crawl } from "./crawl/crawl.js";
import { folderTransport } from "./crawl/folder.js";
import { httpTransport } from "./crawl/http.js";
import { auditFiles, htmlFiles } from "./files.js";
import { pairPages } from "./gate/pairs.js";
import { writeWhole } from "./json-file.js";
import { judge } from "./judge.js";
import { annotations } from "./reports/github.js";
import { uncheckedLines } from "./reports/groups.js";
import { htmlReport } from "./reports/html.js";
import { markdownFailure, markdownReport } from "./reports/markdown.js";
import { changedPreviews } from "./reports/previews.js";
import { terminalReport } from "./reports/terminal.js";
import type { AuditOptions, AuditResult, Report } from "./result.js";
import { hideSecrets, type Hide } from "./secrets.js";
import { readSettings, USAGE } from "./settings/arguments.js";
import type { Settings } from "./settings/settings.js";
import { readSnapshot, snapshotText, takeSnapshot } from "./snapshot/snapshot.js";

const { stdout, stderr, env } = process;
const CLEAR_LINE = "\r\x1b[K";

/** `masthead audit`. Gives its exit status, and throws if it cannot run. */
export async function audit(args: string[]): Promise<number> {
  const settings = await readSettings(args);
  if (!settings) {
    stdout.write(USAGE);
    return 0;
  }
  const hide = hideSecrets(settings.options.headers);
  try {
    return await auditWith(settings, hide);
  } catch (cause) {
    const reason = hide((cause as Error).message);
    // Ignore a failure to write the summary, so that it does not hide the original error.
    await writeSummary(markdownFailure(reason), settings).catch(() => {});
    throw new Error(reason, { cause });
  }
}

async function auditWith(settings: Settings, hide: Hide): Promise<number> {
  const snapshot =
    settings.against === undefined ? undefined : await readSnapshot(settings.against);
  const earlier = Object.entries(snapshot?.pages ?? {});
  const result = await run(settings.target, {
    ...settings.options,
    earlierPaths: earlier.map(([path]) => path),
    earlierImages: new Map(earlier.map(([path, { image }]) => [path, image])),
    onProgress,
  });
  if (stderr.isTTY) stderr.write(CLEAR_LINE);

  const baseline = snapshot && { snapshot, pairing: pairPages(result, snapshot, hide) };
  const report = hide(judge(result, settings, baseline, hide));
  await print(report, settings);
  await writeSummary(markdownReport(report), settings);
  if (settings.html !== undefined) {
    const exhibits = {
      origin: result.origin,
      files: [...result.files],
      previews: [...result.previews],
      changed: changedPreviews(baseline?.pairing.pairs ?? []),
      dataUrls: [...result.dataUrls],
    };
    await writeWhole(settings.html, htmlReport(report, hide(exhibits)));
  }
  const { save, against } = settings;
  if (save !== undefined) {
    const isPartial = report.findings.some(
      ({ rule, severity }) => rule === "page-unchecked" && severity === "error",
    );
    // A failed audit must not overwrite the snapshot it was compared with, or rerunning the job
    // would pass.
    const isFailedUpdate =
      !report.passed && against !== undefined && resolve(against) === resolve(save);
    const obstacle = isPartial
      ? "pages could not be checked"
      : isFailedUpdate &&
        "the audit against it failed. To accept the changes, run again without --against";
    if (!obstacle)
      await writeWhole(save, snapshotText(hide(takeSnapshot(result, report.findings))));
    stderr.write(
      `${printable(save)} was ${obstacle ? `not saved, since ${obstacle}` : "saved"}.\n`,
    );
  }
  return report.passed ? 0 : 1;
}

async function run(target: string, options: AuditOptions): Promise<AuditResult> {
  const url = parseUrl(target);
  if (url) return crawl(httpTransport(url.origin, options), url, options);
  const found = await stat(target).catch((cause) => {
    throw new Error(
      `${target} is not a file or folder. For a site, give its URL with http:// or https://`,
      { cause },
    );
  });
  const files = found.isDirectory() ? await htmlFiles(target) : [target];
  if (!files[0]) throw new Error(`${target} holds no HTML file`);
  if (found.isDirectory() && options.site)
    return crawl(folderTransport(target, files, options.site, options), undefined, options);
  if (options.productFeeds.length > 0)
    throw new Error("--product-feed needs a URL to audit, or a folder with --site");
  return auditFiles(target, files, options);
}

let shownAt = 0;

function onProgress(done: number, total: number): void {
  if (!stderr.isTTY || Date.now() - shownAt < 100) return;
  shownAt = Date.now();
  stderr.write(`${CLEAR_LINE}Checked ${done} of ${total}`);
}

async function print(report: Report, { json }: Settings): Promise<void> {
  if (json) {
    stdout.write(`${printable(JSON.stringify(report))}\n`);
    for (const line of uncheckedLines(report)) stderr.write(`Not checked: ${line}\n`);
  } else stdout.write(terminalReport(report, stdout.isTTY && stdout.hasColors()));

  if (env.GITHUB_ACTIONS !== "true") return;
  // GitHub reads annotations from both streams, so with --json they go to stderr and stdout stays
  // valid JSON.
  (json ? stderr : stdout).write(annotations(report));
}

async function writeSummary(summary: string, { markdown }: Settings): Promise<void> {
  if (env.GITHUB_ACTIONS === "true" && env.GITHUB_STEP_SUMMARY)
    await appendFile(env.GITHUB_STEP_SUMMARY, summary);
  if (markdown !== undefined) await writeWhole(markdown, summary);
}
