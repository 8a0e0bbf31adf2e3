import { execFile } from "node:child_process";
import type { IncomingMessage } from "node:http";
import { fileURLToPath } from "node:url";
import sharp from "sharp";
import { serve } from "../../../test/serve.js";

const BIN = fileURLToPath(new URL("../bin/masthead.js", import.meta.url));

interface Run {
  status: unknown;
  stdout: string;
  stderr: string;
}

/** Runs the real command, with these variables and in this folder. */
export function mastheadIn(
  { env, cwd }: { env?: Record<string, string>; cwd?: string },
  ...args: string[]
): Promise<Run> {
  const options = { cwd, env: { ...process.env, GITHUB_ACTIONS: "", ...env } };
  return new Promise((resolve) => {
    execFile(process.execPath, [BIN, ...args], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

export const masthead = (...args: string[]): Promise<Run> => mastheadIn({}, ...args);

export const SITE = "https://shop.example";

export function picture(width: number, height: number, padding = 0): Promise<Buffer> {
  return sharp({ create: { width, height, channels: 3, background: "teal" } })
    .jpeg()
    .toBuffer()
    .then((file) => Buffer.concat([file, Buffer.alloc(padding)]));
}

export const og = (name: string, content: string): string =>
  `<meta property="${name}" content="${content}">`;
export const links = (...paths: string[]): string =>
  paths.map((path) => `<a href="${path}">x</a>`).join("");
export const jsonLd = (node: object): string =>
  `<script type="application/ld+json">${JSON.stringify([node].flat().map((item) => ({ "@context": "https://schema.org", ...item })))}</script>`;
export const NOINDEX = '<meta name="robots" content="noindex">';
export const canonical = (href: string): string => `<link rel="canonical" href="${href}">`;

/** A correct page, with any of its parts replaced. */
export function page(path: string, parts: Record<string, string> = {}): string {
  const {
    body = "",
    heading = "<h1>Page</h1>",
    lang = "en",
    ...head
  }: Record<string, string> = {
    before: "",
    title: `<title>Page ${path}</title>`,
    description: '<meta name="description" content="Words">',
    canonical: canonical(SITE + path),
    ogTitle: og("og:title", "Page"),
    type: og("og:type", "website"),
    url: og("og:url", SITE + path),
    image: og("og:image", `${SITE}/card.jpg`),
    card: '<meta name="twitter:card" content="summary_large_image">',
    viewport: '<meta name="viewport" content="width=device-width">',
    ...parts,
  };
  return `<!doctype html><html lang="${lang}"><head>${Object.values(head).join("")}</head><body>${heading}${body}</body></html>`;
}

export type Answer = Reply | ((request: IncomingMessage) => Reply);

type Reply =
  | string
  | Buffer
  | { status?: number; headers?: Record<string, string>; body?: string | Buffer; hangs?: boolean };

/** Serves a site that calls itself `SITE`. `*` answers for any other path. */
export async function serveSite(answers: Record<string, Answer>): ReturnType<typeof serve> {
  const all: Record<string, Answer> = { "/card.jpg": await picture(1200, 630), ...answers };
  return serve((request, response) => {
    const { url = "" } = request;
    const found = all[url] ?? all["*"] ?? { status: 404 };
    const answer = typeof found === "function" ? found(request) : found;
    const {
      status = 200,
      headers = {},
      body = "",
      hangs = false,
    } = typeof answer === "string" || Buffer.isBuffer(answer) ? { body: answer } : answer;
    response
      .writeHead(status, {
        "Content-Type": /\.\w+$/.test(url) ? "application/octet-stream" : "text/html",
        ...headers,
      })
      .write(body);
    if (!hangs) response.end();
  });
}

export function urlset(paths: string[]): string {
  return `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">${paths.map((path) => `<url><loc>${SITE}${path}</loc></url>`).join("")}</urlset>`;
}

interface Report {
  pages: number;
  findings: Array<{
    rule: string;
    url: string;
    severity: string;
    message: string;
    [more: string]: unknown;
  }>;
  unchecked: Array<{ reason: string; count: number }>;
  changes?: Array<{ rule: string; message: string; fails: boolean; extent?: string }>;
  reason: string;
  notCompared?: string[];
  ignored: number;
}

/** `found` has each finding as its rule and path, and `left` the count of each reason for not checking. */
export async function audit(
  target: string,
  ...flags: string[]
): Promise<Run & Report & { found: string[]; left: Record<string, number> }> {
  const run = await masthead("audit", target, "--site", SITE, "--json", ...flags);
  const report = JSON.parse(run.stdout || '{ "findings": [], "unchecked": [] }') as Report;
  return {
    ...run,
    ...report,
    found: report.findings.map(({ rule, url }) => `${rule} ${url.replace(SITE, "")}`).sort(),
    left: Object.fromEntries(report.unchecked.map(({ reason, count }) => [reason, count])),
  };
}
