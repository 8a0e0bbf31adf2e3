import { existsSync } from "node:fs";
import { stat } from "node:fs/promises";
import { join, relative } from "node:path";
import { comparable } from "../../../checks/document/page-facts.js";
import { readStart, servedPath, SHELL } from "../files.js";
import type { AuditOptions } from "../result.js";
import { httpTransport } from "./http.js";
import { emptyReply, type Transport } from "./transport.js";

/**
 * Serves a folder at `origin` as a static host would. `/a`, `/a/` and `/a.html` are all served with
 * no redirect, since hosts differ in which they redirect.
 */
export function folderTransport(
  folder: string,
  files: string[],
  origin: string,
  options: AuditOptions,
): Transport {
  const elsewhere = httpTransport(origin, options);
  // React Router writes its pages into a subfolder named after the basename. Other tools write them
  // at the top.
  const base = existsSync(join(folder, options.sitePath)) ? "" : options.sitePath;
  const hasShell = existsSync(join(folder, SHELL));

  async function find(pathname: string): Promise<string | undefined> {
    if (!`${pathname}/`.startsWith(`${base}/`)) return;
    let path: string;
    try {
      path = join(folder, decodeURIComponent(pathname.slice(base.length)));
    } catch {
      return;
    }
    if (/^\.\.([/\\]|$)/.test(relative(folder, path))) return;
    for (const file of [path, join(path, "index.html"), `${path}.html`])
      if ((await stat(file).catch(() => undefined))?.isFile()) return file;
  }

  return {
    server: origin,
    base: `${options.sitePath}/`,
    files: files
      .filter((file) => !/^(404|500)(\.html|[/\\]index\.html)$/.test(relative(folder, file)))
      .map((file) => ({
        file,
        url: comparable(origin + base + servedPath(folder, file)) as string,
      })),
    async send(url, query, deadline) {
      if (!url.startsWith(`${origin}/`)) return elsewhere.send(url, query, deadline);
      const { pathname } = new URL(url);
      const file = await find(pathname);
      if (!file)
        return hasShell && !/\.\w+$/.test(pathname)
          ? emptyReply(0, { unchecked: "not-prerendered" })
          : emptyReply(404);
      const type = /\.x?html?$/i.test(file) ? "text/html" : "application/octet-stream";
      const headers = new Headers({ "Content-Type": type });
      const isWanted = query.maxBytes && (query.wanted?.(headers) ?? true);
      return emptyReply(200, {
        headers,
        file,
        ...(isWanted && (await readStart(file, query.maxBytes))),
      });
    },
  };
}
