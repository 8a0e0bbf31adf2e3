import {
  chmodSync,
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { bands, decode, photoColumn, WHOLE_PHOTO } from "../../test/pixels.js";
import { imageAddress } from "./head.js";
import { applyBlocks, blocks, section } from "./manual.js";
import { findNode22 } from "./node-22.js";
import { ROOT, sh, USER_PATH, withServer, write, type Server } from "./process.js";

const TARGETS = join(ROOT, "e2e/targets");

/** Cloudflare's tools would otherwise report their use, and look up where this machine is. */
const OFFLINE = {
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
};

/** The sets of packages that are used to build for workerd. */
const WITH_TAKUMI = ["react-router-8", "hydrogen"];

/** The sets of packages that need Node 22. The others run on the first Node on PATH. */
const ON_NODE_22 = ["react-router-8", "react-router-8.0", "hydrogen"];

type Env = Record<string, string>;

export interface App {
  folder: string;
  /** Where `serve` is expected to listen. It stands for the manual's `https://shop.example`. */
  origin: string;
  /** The second port, for the manual's `https://cards.example`. */
  service: string;
  /** Writes the files of a section of the deployment page, and gives its shell commands. */
  follow(heading: string): string;
  overlay(name: string): void;
  write(path: string, content: string | Uint8Array): void;
  edit(path: string, from: string, to: string): void;
  remove(path: string): void;
  /** Gives all that the command printed. */
  run(command: string, env?: Env): string;
  serve(command: string, env: Env, use: (server: Server) => Promise<void>): Promise<void>;
}

/** A scratch folder that any user can read. */
export function openFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "masthead-target-"));
  chmodSync(folder, 0o755);
  return folder;
}

/**
 * Puts Node 22 among the programs of the packages in `folder`. Putting Node's own folder on PATH
 * would also swap npm, and whatever else is installed there.
 */
export function linkNode22(folder: string): void {
  symlinkSync(findNode22(), join(folder, "node_modules/.bin/node"));
}

function install(packages: string): string {
  const folder = openFolder();
  cpSync(join(TARGETS, "packages", packages), folder, { recursive: true });
  sh(`npm pack ${ROOT}packages/seo ${ROOT}packages/og-image`, folder);
  const extra = WITH_TAKUMI.includes(packages) ? "takumi-js@2" : "";
  sh(`npm install --legacy-peer-deps --no-audit --prefer-offline ./*.tgz ${extra}`, folder);
  sh(
    "npm pkg set 'scripts.build=react-router build' 'scripts.start=react-router-serve build/server/index.js'",
    folder,
  );
  if (ON_NODE_22.includes(packages)) linkNode22(folder);
  return folder;
}

let lastPort = 4400;

async function resetApp(folder: string): Promise<App> {
  for (const name of readdirSync(folder))
    if (!/^(node_modules|package.*|.*\.tgz)$/.test(name))
      rmSync(join(folder, name), { recursive: true });
  // A killed dev server leaves its lock, which Vite honours until the process has been reaped.
  rmSync(join(folder, "node_modules/.vite/lock"), { recursive: true, force: true });
  cpSync(join(TARGETS, "app"), folder, { recursive: true });
  write(folder, "public/photo.png", await bands().png().toBuffer());

  const port = (lastPort += 2);
  const [origin, service] = [port, port + 1].map((number) => `http://localhost:${number}`);
  const env = { ...OFFLINE, PORT: `${port}`, PATH: `${folder}/node_modules/.bin:${USER_PATH}` };
  const app: App = {
    folder,
    origin,
    service,
    write: (path, content) => write(folder, path, content),
    remove: (path) => rmSync(join(folder, path), { recursive: true }),
    overlay: (name) => cpSync(join(TARGETS, "overlays", name), folder, { recursive: true }),
    edit(path, from, to) {
      const source = readFileSync(join(folder, path), "utf8");
      expect(source).toContain(from);
      app.write(path, source.replace(from, to));
    },
    follow(heading) {
      const recipe = section("docs/deployment.md", heading)
        .replaceAll("https://shop.example", origin)
        .replaceAll("https://cards.example", service);
      const files = applyBlocks(folder, recipe);
      const commands = blocks(recipe, "sh");
      expect(files.length + commands.length).toBeGreaterThan(0);
      return commands.join("");
    },
    run: (command, more) => sh(`exec 2>&1\nset -e\n${command}`, folder, { ...env, ...more }),
    serve: (command, more, use) =>
      withServer(command, folder, { ...env, ...more }, `${origin}/robots.txt`, use),
  };
  return app;
}

/** `newApp` gives the shared test app, with the tarballs installed beside one of the sets in `targets/packages`. */
export const test = base.extend<object, { newApp: (packages: string) => Promise<App> }>({
  newApp: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
    async ({}, use) => {
      const installed: Record<string, string> = {};
      await use((packages) => resetApp((installed[packages] ??= install(packages))));
      for (const folder of Object.values(installed)) rmSync(folder, { recursive: true });
    },
    { scope: "worker", timeout: 120_000 },
  ],
});

/** Checks the hat's head, its headers if a server renders it, and gives its card's URL. */
export async function expectHead(
  origin: string,
  { path = "/products/hat", hasHeaders = true } = {},
): Promise<string> {
  const response = await fetch(`${origin}${path}?utm_source=x`, { redirect: "manual" });
  const html = await response.text();
  expect(response.status).toBe(200);
  expect(html).toContain("<title>Wool hat 🇫🇷 | Northwind</title>");
  expect(html).toContain(`<link rel="canonical" href="${origin}${path}"/>`);
  expect(html).toContain('"@type":"Product"');
  if (hasHeaders)
    expect(response.headers.get("Link")).toContain(`<${origin}${path}>; rel="canonical"`);
  return imageAddress(html);
}

/** The hat's card has its photo whole, its title, and the blue of the flag in that title. */
export async function expectCard(url: string): Promise<Response> {
  const response = await fetch(url, { redirect: "manual" });
  expect([response.status, response.headers.get("Content-Type")]).toEqual([200, "image/jpeg"]);
  const card = await decode(response);
  expect([card.width, card.height, photoColumn(card)]).toEqual([1200, 630, WHOLE_PHOTO]);
  expect(card.count("black", [0, 150, 690, 330])).toBeGreaterThan(3000);
  expect(card.count("blue", [0, 150, 690, 330])).toBeGreaterThan(500);
  return response;
}

export async function text(url: string): Promise<string> {
  return (await fetch(url)).text();
}

/** The URLs that a sitemap lists. */
export function locations(xml: string): string[] {
  return [...xml.matchAll(/<loc>(.*?)<\/loc>/g)].map(([, url]) => url.replaceAll("&amp;", "&"));
}

/** The render workers among a server's processes. */
export function workersOf({ pid }: Server): string[] {
  return sh("ps -A -o pgid=,args=", ROOT)
    .split("\n")
    .filter((row) => parseInt(row) === pid && /masthead-og|pool\/worker/.test(row));
}
