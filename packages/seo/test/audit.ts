import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import sharp from "sharp";
import { serve } from "../../../test/serve.js";

const BIN = fileURLToPath(new URL("../bin/masthead.js", import.meta.url));

/** Runs the real command. */
export function masthead(
  ...args: string[]
): Promise<{ status: unknown; stdout: string; stderr: string }> {
  return new Promise((resolve) => {
    execFile(process.execPath, [BIN, ...args], (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

export const SITE = "https://shop.example";

export function picture(width: number, height: number, padding = 0): Promise<Buffer> {
  return sharp({ create: { width, height, channels: 3, background: "teal" } })
    .jpeg()
    .toBuffer()
    .then((file) => Buffer.concat([file, Buffer.alloc(padding)]));
}

export const og = (name: string, content: string): string =>
  `<meta property="${name}" content="${content}">`;
export const canonical = (href: string): string => `<link rel="canonical" href="${href}">`;

/** A correct page, with any of its parts replaced. */
export function page(path: string, parts: Record<string, string> = {}): string {
  const { body = "", ...head } = {
    before: "",
    title: `<title>Page ${path}</title>`,
    description: '<meta name="description" content="Words">',
    canonical: canonical(SITE + path),
    ogTitle: og("og:title", "Page"),
    type: og("og:type", "website"),
    url: og("og:url", SITE + path),
    image: og("og:image", `${SITE}/card.jpg`),
    ...parts,
  };
  return `<!doctype html><html><head>${Object.values(head).join("")}</head><body>${body}</body></html>`;
}

export type Answer =
  | string
  | Buffer
  | { status?: number; headers?: Record<string, string>; body?: string | Buffer; hangs?: boolean };

/** Serves a site that calls itself `SITE`. */
export async function serveSite(answers: Record<string, Answer>): ReturnType<typeof serve> {
  const all: Record<string, Answer> = { "/card.jpg": await picture(1200, 630), ...answers };
  return serve(({ url = "" }, response) => {
    const answer = all[url] ?? { status: 404 };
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

/** Each finding as its rule and path. */
export async function audit(
  origin: string,
  ...flags: string[]
): Promise<{ status: unknown; pages: number; found: string[]; stderr: string }> {
  const { status, stdout, stderr } = await masthead(
    "audit",
    origin,
    "--site",
    SITE,
    "--json",
    ...flags,
  );
  const { pages, findings } = JSON.parse(stdout || JSON.stringify({ findings: [] })) as {
    pages: number;
    findings: Array<Record<string, string>>;
  };
  return {
    status,
    pages,
    stderr,
    found: findings.map(({ rule, url }) => `${rule} ${url.replace(SITE, "")}`).sort(),
  };
}
