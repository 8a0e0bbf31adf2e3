import { createReadStream } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { previewOf } from "../../checks/document/page-facts.js";
import { readHtml } from "../../checks/document/read-html.js";
import { checkPage } from "../../checks/rules/check-page.js";
import { checkSite } from "../../checks/rules/check-site.js";
import { summarise, type RequestScope } from "../../checks/rules/site-facts.js";
import { emptyResult, type AuditOptions, type AuditResult } from "./audit.js";
import { decode } from "./decode.js";

/** React Router's shell for the URLs that were not prerendered. It is no page. */
const SHELL = "__spa-fallback.html";

async function* htmlFiles(folder: string): AsyncGenerator<string> {
  for (const entry of (await readdir(folder, { withFileTypes: true })).sort((a, b) =>
    a.name < b.name ? -1 : 1,
  )) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && !/^(node_modules|\..*)$/.test(entry.name)) yield* htmlFiles(path);
    else if (entry.isFile() && /\.x?html?$/i.test(entry.name) && entry.name !== SHELL) yield path;
  }
}

/** Audits saved or prerendered HTML. It makes no request. */
export async function auditFiles(target: string, options: AuditOptions): Promise<AuditResult> {
  const found = await stat(target).catch((cause) => {
    throw new Error(
      `${target} is no file or folder. For a site, give its address with http:// or https://`,
      { cause },
    );
  });
  const result = emptyResult();
  const visits = new Map<string, RequestScope>();

  for await (const url of found.isDirectory() ? htmlFiles(target) : [target]) {
    if (result.pages === options.maxPages) {
      result.notes.push(`Stopped at ${options.maxPages} files (--max-pages).`);
      break;
    }
    const html = decode(await buffer(createReadStream(url, { end: options.maxBytes - 1 })));
    if (url === target && !/<(!doctype|html|head|title|meta|body)\b/i.test(html))
      throw new Error(`${target} is not an HTML file`);
    const page = { url, tags: readHtml(html).tags };
    result.findings.push(...structuredClone(checkPage(page)));
    visits.set(url, { status: 200, page: summarise(page) });
    if (options.previews) result.previews.set(url, structuredClone(previewOf(page)));
    options.onProgress(++result.pages, result.pages);
  }
  if (!result.pages) throw new Error(`${target} holds no HTML file`);
  result.findings = result.findings.concat(
    checkSite({
      visits,
      referrers: new Map(),
      listed: new Map(),
      sitemapComplete: false,
      sitemapFaults: [],
    }),
  );
  return result;
}
