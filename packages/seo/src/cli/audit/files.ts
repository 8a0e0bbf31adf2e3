import { createReadStream } from "node:fs";
import { readdir } from "node:fs/promises";
import { dirname, join, relative, sep } from "node:path";
import { buffer } from "node:stream/consumers";
import { previewOf, readPage, refreshTarget } from "../../checks/document/page-facts.js";
import { UnreadableError } from "../../checks/document/parse-html.js";
import { checkPage } from "../../checks/rules/check-page.js";
import { summarise } from "../../checks/rules/site-facts.js";
import { decode } from "./decode.js";
import { createOriginCheck } from "./origins.js";
import { createPreviewLift } from "./preview.js";
import { emptyResult, type AuditOptions, type AuditResult } from "./result.js";
import { createScope } from "./scope.js";
import { boundFault, createLedger, unreadableFault } from "./unchecked.js";

/** React Router's shell for the URLs that were not prerendered. It is no page. */
export const SHELL = "__spa-fallback.html";

/** The HTML files under a folder, with each folder's `index.html` before its other entries. */
export async function htmlFiles(folder: string): Promise<string[]> {
  const rank = (name: string): string => (name === "index.html" ? "" : name);
  const entries = (await readdir(folder, { withFileTypes: true })).sort((a, b) =>
    rank(a.name) < rank(b.name) ? -1 : 1,
  );
  const files: string[][] = [];
  for (const entry of entries) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && !/^(node_modules|\..*)$/.test(entry.name))
      files.push(await htmlFiles(path));
    else if (entry.isFile() && /\.x?html?$/i.test(entry.name) && entry.name !== SHELL)
      files.push([path]);
  }
  return files.flat();
}

/** The path at which a static host serves a file. */
export function servedPath(folder: string, file: string): string {
  const segments = relative(folder, file).split(sep);
  return `/${segments.map((name) => name.replace(/[%?#\\]/g, encodeURIComponent)).join("/")}`.replace(
    /\/index\.html$/,
    "/",
  );
}

/** The start of a file, and whether there is more. */
export async function readStart(
  file: string,
  maxBytes: number,
): Promise<{ body: Buffer; cut: boolean }> {
  const bytes = await buffer(createReadStream(file, { end: maxBytes }));
  return { body: bytes.subarray(0, maxBytes), cut: bytes.length > maxBytes };
}

/** Audits saved or prerendered pages, each on its own. It makes no request. */
export async function auditFiles(
  target: string,
  files: string[],
  options: AuditOptions,
): Promise<AuditResult> {
  const isFolder = files[0] !== target;
  const folder = isFolder ? target : dirname(target);
  // Join a dummy name and cut it off again, so that the prefix is normalised as the files' paths
  // are.
  const result = emptyResult(join(folder, "_").slice(0, -2));
  const { site } = result;
  const ledger = createLedger();
  const scope = createScope(options);
  const lift = options.preview ? createPreviewLift() : undefined;
  const isWrongOrigin = createOriginCheck(options);
  const deadline = Date.now() + options.maxTime;
  site.start = join(folder, "index.html");

  async function check(url: string): Promise<void> {
    const { body, cut } = await readStart(url, options.maxBytes);
    const html = decode(body);
    if (!isFolder && !/<(!doctype|html|head|title|meta|body|div)\b/i.test(html))
      throw new Error(`${target} is not an HTML file`);
    const served = {
      ...readPage(url, html, undefined, cut ? options.maxBytes : undefined),
      isWrongOrigin,
    };
    if (refreshTarget(served)) return;
    const page = lift?.(served) ?? served;
    if (cut) ledger.add("max-bytes", url);
    if (isFolder) ledger.add("no-site", url);
    result.findings.push(...structuredClone(checkPage(page)));
    site.visits.set(url, { status: 200, page: summarise(page) });
    if (options.previews) result.previews.set(url, structuredClone(previewOf(page)));
    options.onProgress(++result.pages, files.length);
  }

  let stoppedBy: "max-pages" | "max-time" | undefined;
  for (const url of files) {
    if (!stoppedBy && (result.pages === options.maxPages || Date.now() > deadline)) {
      stoppedBy = result.pages === options.maxPages ? "max-pages" : "max-time";
      site.faults["page-unchecked"].push(...boundFault(stoppedBy, url, options));
    }
    result.files.set(url, url);
    if (!scope.covers(servedPath(folder, url))) ledger.add("out-of-scope", url);
    else if (stoppedBy) ledger.add(stoppedBy, url);
    else {
      await check(url).catch((error) => {
        if (!(error instanceof UnreadableError)) throw error;
        ledger.add("unreadable", url);
        site.faults["page-unchecked"].push(unreadableFault(url, error));
      });
    }
  }
  if (!result.pages && !site.faults["page-unchecked"][0])
    throw new Error(
      `${target} holds no page to check: every file is a redirect, or is left out by --include or --exclude`,
    );
  return { ...result, unchecked: ledger.list() };
}
