// Each host's own packager makes the function. The scripts in targets/hosts stand in for the hosts.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, lstatSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { decode, photoColumn, WHOLE_PHOTO } from "../../../test/pixels.js";
import { imageAddress } from "../../support/head.js";
import { findNode22 } from "../../support/node-22.js";
import { ROOT, sh, USER_PATH, withServer, type Server } from "../../support/process.js";
import {
  expectCard,
  expectHead,
  linkNode22,
  openFolder,
  test,
  text,
  type App,
} from "../../support/target.js";

test.describe.configure({ timeout: 300_000 });

const HOSTS = ["vercel", "netlify"];
/** Root can write to a read-only folder, so under root the functions run as `nobody`. */
const FUNCTION_USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

/** The folder of the packagers and pnpm, with a link to the Node 22 that they need. */
let tools: string;
/** The Node 22 that runs the functions. */
let functionNode: string;

test.beforeAll(() => {
  test.setTimeout(300_000);
  tools = openFolder();
  cpSync(join(ROOT, "e2e/targets/packages/packagers"), tools, { recursive: true });
  sh("npm ci --legacy-peer-deps --no-audit --prefer-offline", tools);
  linkNode22(tools);
  functionNode = nodeForFunctionUser();
});

test.afterAll(() => rmSync(tools, { recursive: true }));

/** Node 22, or a copy of it if it is in a folder that `nobody` cannot enter, such as root's home. */
function nodeForFunctionUser(): string {
  const node = findNode22();
  if (spawnSync(node, ["--version"], { ...FUNCTION_USER, cwd: tools }).status === 0) return node;

  const copy = join(tools, "node-22");
  cpSync(node, join(copy, "bin/node"));
  // conda-forge's build loads shared libraries from here.
  const libraries = join(node, "../../lib");
  if (existsSync(libraries))
    cpSync(libraries, join(copy, "lib"), { recursive: true, verbatimSymlinks: true });
  return join(copy, "bin/node");
}

function pathFor({ folder }: App): string {
  return `${tools}/node_modules/.bin:${folder}/node_modules/.bin:${USER_PATH}`;
}

function isPnpm({ folder }: App): boolean {
  return existsSync(join(folder, "node_modules/.pnpm"));
}

/** sharp and resvg name their binaries for every platform, and Vercel warns of each one that is not installed. */
const OTHER_PLATFORM =
  /Failed to resolve dependency "(@img\/sharp-|@resvg\/resvg-js-|\.\/resvgjs\.)/;

function ourWarnings(log: string): string[] {
  return log
    .split("\n")
    .filter((line) => /warn|masthead\]/i.test(line))
    .filter((line) => !OTHER_PLATFORM.test(line) && !line.includes("Future Flag Warning"));
}

function runPnpm(app: App, command: string): void {
  app.run(command, {
    PATH: pathFor(app),
    npm_config_store_dir: join(tools, "pnpm-store"),
    npm_config_update_notifier: "false",
    npm_config_auto_install_peers: "false",
  });
}

/** Installs the same versions again, in pnpm's layout of links, unless an earlier test has. */
function moveToPnpm(app: App): void {
  if (!isPnpm(app))
    runPnpm(
      app,
      "pnpm import && rm -r node_modules package-lock.json && pnpm install --frozen-lockfile",
    );
}

function sizeOf(folder: string): number {
  return readdirSync(folder, { withFileTypes: true })
    .map((entry) =>
      (entry.isDirectory() ? sizeOf : (path: string) => lstatSync(path).size)(
        join(folder, entry.name),
      ),
    )
    .reduce((sum, size) => sum + size, 0);
}

/** Runs a packaged function from a read-only folder, while the app that it came from is gone. */
async function withFunction(
  app: App,
  host: string,
  out: string,
  use: (server: Server) => Promise<void>,
): Promise<void> {
  cpSync(join(ROOT, "e2e/targets/hosts"), out, { recursive: true });
  sh("chmod -R a=rX .", out);
  renameSync(app.folder, `${app.folder}-away`);
  try {
    await withServer(
      `"${functionNode}" ../${host}.mjs`,
      join(out, "function"),
      // Even a copy of conda-forge's Node reads OpenSSL's settings from where it was installed.
      { ORIGIN: app.origin, NODE_ENV: "production", NODE_PATH: "", OPENSSL_CONF: "/dev/null" },
      app.origin,
      use,
      FUNCTION_USER,
    );
  } finally {
    renameSync(`${app.folder}-away`, app.folder);
    sh("chmod -R u+w .", out);
  }
}

async function expectScripts(origin: string): Promise<void> {
  const card = await fetch(imageAddress(await text(`${origin}/products/scripts`)));
  // A card that lacks a letter is sent for a minute only.
  expect(card.headers.get("Cache-Control")).toContain("immutable");
  expect(card.headers.get("Netlify-CDN-Cache-Control")).toContain("durable");
  const bytes = Buffer.from(await card.arrayBuffer());
  await test.info().attach("card", { body: bytes, contentType: "image/jpeg" });
  const picture = await decode(bytes);
  expect(photoColumn(picture)).toEqual(WHOLE_PHOTO);
  expect(picture.count("black", [0, 150, 690, 330])).toBeGreaterThan(5000);
  expect(picture.count("blue", [0, 150, 690, 330])).toBeGreaterThan(500);
}

/** The host may freeze the function once it has logged `Finished`, so the card must be stored before that. */
async function expectDrawnAhead(origin: string, server: Server): Promise<void> {
  const before = server.output().length;
  const since = () => server.output().slice(before);
  await (await fetch(`${origin}/about`, { headers: { "User-Agent": "Discourse" } })).text();
  await expect.poll(since).toContain("Finished /about for Discourse");
  expect(since()).toMatch(/Stored an image[^]*Finished \/about for Discourse/);
}

function addStoreAndHandOver(app: App): void {
  app.overlay("slow-store");
  app.edit(
    "app/og.server.ts",
    "import { site }",
    'import { cache } from "~/store.server";\nimport { site }',
  );
  app.edit("app/og.server.ts", "...site,", "...site, cache,");
  app.edit(
    "app/entry.server.tsx",
    "import { render",
    'import { og } from "~/og.server";\nimport { render',
  );
  app.edit("app/entry.server.tsx", "{ request }", "{ request, og }");
}

for (const manager of ["npm", "pnpm"]) {
  for (const host of HOSTS) {
    test(`${host}'s packaged function draws cards, after ${manager}`, async ({ newApp }) => {
      const app = await newApp("serverless");
      // The tests share one install, and those for npm come first.
      if (manager === "pnpm") moveToPnpm(app);
      expect(isPnpm(app)).toBe(manager === "pnpm");
      app.follow("Serverless functions");
      if (host === "vercel") app.follow("Vercel");
      else app.overlay(host);
      addStoreAndHandOver(app);
      const out = openFolder();
      try {
        const log = app.run(`node ${tools}/${host}.js ${out}`, { PATH: pathFor(app) });
        expect(ourWarnings(log)).toEqual([]);
        const size = sizeOf(join(out, "function"));
        console.log(`${host}, ${manager}: ${(size / 1e6).toFixed(1)} MB`);
        expect(size).toBeLessThan(45e6);

        await withFunction(app, host, out, async (server) => {
          await expectDrawnAhead(app.origin, server);
          await expectCard(await expectHead(app.origin));
          await expectScripts(app.origin);
          // A missing glyph would be reported here.
          expect(server.output()).not.toContain("masthead]");
        });
      } finally {
        rmSync(out, { recursive: true });
      }
    });
  }
}

test("vercel packages a React Router 8 app that has no preset", async ({ newApp }) => {
  const app = await newApp("react-router-8");
  const out = openFolder();
  try {
    app.run(`node ${tools}/vercel.js ${out}`, { PATH: pathFor(app) });
    await withFunction(app, "vercel", out, async () => {
      await expectCard(await expectHead(app.origin));
      expect(await text(`${app.origin}/sitemap.xml`)).toContain(`<loc>${app.origin}/about</loc>`);
    });
  } finally {
    rmSync(out, { recursive: true });
  }
});

test("a packaged function draws with Takumi", async ({ newApp }) => {
  const app = await newApp("serverless");
  moveToPnpm(app);
  runPnpm(app, "pnpm add takumi-js@2");
  app.follow("Serverless functions");
  app.overlay("netlify");
  app.edit(
    "app/og.server.ts",
    "import { site }",
    'import { takumi } from "@masthead/og-image/takumi";\nimport { site }',
  );
  app.edit("app/og.server.ts", "...site,", "...site, engine: takumi(),");
  const out = openFolder();
  try {
    app.run(`node ${tools}/netlify.js ${out}`, { PATH: pathFor(app) });
    console.log(`netlify, with Takumi: ${(sizeOf(join(out, "function")) / 1e6).toFixed(1)} MB`);
    await withFunction(app, "netlify", out, () => expectScripts(app.origin));
  } finally {
    rmSync(out, { recursive: true });
  }
});
