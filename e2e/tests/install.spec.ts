// New apps install Masthead as the README says, and then follow the manual's own code.
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test, type Page } from "@playwright/test";
import { bands, decode, photoColumn, WHOLE_PHOTO } from "../../test/pixels.js";
import { imageAddress, watchConsole } from "../support/head.js";
import { blocks, follow, section } from "../support/manual.js";
import { ROOT, sh, USER_PATH, withServer, write } from "../support/process.js";
import { linkNode22, locations, text } from "../support/target.js";

const README = section("README.md", "Add it to your app");
const BY_HAND = section("docs/manual-setup.md", "In React Router");
const PRODUCT_PAGE = section("docs/getting-started.md", "Describe a page");
const REMIX_PRODUCT_PAGE = section("docs/getting-started.md", "In Remix");
const PRODUCTION = section("docs/getting-started.md", "Run it in production");
const GATE = section("docs/release-gate.md", "Add the gate to CI");

// Other ports than the manual's, which a developer may be using.
const DEV_ORIGIN = "http://localhost:45173";
const ORIGIN = "http://localhost:43000";
const PRODUCT = "/products/merino-beanie";

let scratch: string;
let clone: string;

function newFolder(name: string, manifest: object): string {
  const folder = join(scratch, name);
  write(folder, "package.json", JSON.stringify({ private: true, type: "module", ...manifest }));
  return folder;
}

function newRemixApp(name: string): string {
  const remix = ["dev", "node", "react", "serve"].map((part) => [`@remix-run/${part}`, "^2.17.5"]);
  const app = newFolder(name, {
    scripts: {
      dev: "remix vite:dev",
      build: "remix vite:build",
      start: "remix-serve build/server/index.js",
      typecheck: "tsc",
    },
    dependencies: {
      ...Object.fromEntries(remix),
      ...reactPackages(18),
      isbot: "^4",
      vite: "^6",
    },
  });
  cpSync(join(ROOT, "e2e/targets/fresh/remix"), app, { recursive: true });
  return install(app);
}

function newReactRouterApp(name: string, version: 7 | 8): string {
  const router = ["dev", "node", "serve"].map((part) => [`@react-router/${part}`, `^${version}`]);
  const app = newFolder(name, {
    scripts: {
      dev: "react-router dev",
      build: "react-router build",
      start: "react-router-serve build/server/index.js",
      typecheck: "react-router typegen && tsc",
    },
    dependencies: {
      ...Object.fromEntries(router),
      ...reactPackages(19),
      "react-router": `^${version}`,
      isbot: "^5",
      vite: "^7",
    },
  });
  for (const part of ["config-routes", "generated-types"])
    cpSync(join(ROOT, "e2e/targets/fresh", part), app, { recursive: true });
  return install(app);
}

function reactPackages(version: number): Record<string, string> {
  const names = ["react", "react-dom", "@types/react", "@types/react-dom"];
  return {
    ...Object.fromEntries(names.map((name) => [name, `^${version}`])),
    "@types/node": "^20",
    typescript: "^5",
  };
}

function install(app: string): string {
  write(app, "public/site.webmanifest", '{ "name": "Northwind" }');
  sh("npm install --prefer-offline", app);
  return app;
}

/** The shell block of a section that holds `marker`, for this clone and these ports. */
function commands(page: string, marker: string): string {
  const block = blocks(page, "sh").find((code) => code.includes(marker)) ?? "false";
  return `set -e\n${block}`
    .replaceAll("/path/to/masthead", clone)
    .replaceAll("http://localhost:3000", ORIGIN);
}

function init(app: string): void {
  // The server is started later, once the app has its pages.
  const command = commands(README, "masthead init").replace("npm run dev", "");
  expect(sh(command, app)).not.toMatch(/Install|Not done/);
}

function serve(app: string, command: string, origin: string, use: () => Promise<void>) {
  const env = { PATH: USER_PATH, PORT: new URL(origin).port };
  return withServer(command, app, env, origin + PRODUCT, use);
}

function inProduction(app: string, use: () => Promise<void>): Promise<void> {
  return serve(app, commands(PRODUCTION, "npm start"), ORIGIN, use);
}

async function expectProductPage(app: string, page: Page, origin: string): Promise<void> {
  const problems = watchConsole(page);
  await page.goto(origin + PRODUCT, { waitUntil: "networkidle" });
  await expect(page.getByRole("heading", { name: "Merino beanie" })).toBeVisible();
  expect(problems).toEqual([]);
  await page.goto("about:blank");

  const response = await fetch(`${origin}${PRODUCT}?utm_source=x`);
  const html = await response.text();
  expect(response.headers.get("Link")).toBe(`<${origin}${PRODUCT}>; rel="canonical"`);
  expect(html).toContain("<title>Merino beanie | Northwind</title>");
  expect(await text(origin)).toContain("<title>An old title</title>");

  const image = await fetch(imageAddress(html));
  const lifetime = origin === DEV_ORIGIN ? "no-cache" : "immutable";
  expect(image.headers.get("Cache-Control")).toContain(lifetime);
  expect((await decode(image)).count("black")).toBeGreaterThan(3000);
  expect(sh(`npx masthead audit ${origin}${PRODUCT}`, app)).toContain(" 0 errors");
}

/** The app type-checks, and its product page is right in development and in production. */
async function expectWorkingApp(app: string, page: Page): Promise<void> {
  sh("npm run typecheck", app);
  const dev = `npm run dev -- --port ${new URL(DEV_ORIGIN).port}`;
  await serve(app, dev, DEV_ORIGIN, () => expectProductPage(app, page, DEV_ORIGIN));
  await inProduction(app, () => expectProductPage(app, page, ORIGIN));

  const assets = join(app, "build/client/assets");
  const scripts = readdirSync(assets).map((file) => readFileSync(join(assets, file), "utf8"));
  expect(scripts.join().match(/satori|resvg|sharp|zod/gi)).toBeNull();
}

async function addProductPage(app: string): Promise<void> {
  follow(app, PRODUCT_PAGE);
  write(app, "public/beanie.jpg", await bands().jpeg().toBuffer());
}

test.describe.configure({ timeout: 900_000 });

test.beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), "masthead-install-"));
  clone = join(scratch, "masthead");
  // The work tree as it is now, whether or not it is committed.
  for (const file of sh("git ls-files -z --cached --others --exclude-standard", ROOT).split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(clone, file));
  }
  sh(
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm snapshot",
    clone,
  );
});

test.afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test("a new React Router 8 app runs init, and follows the manual from a product page to the gate", async ({
  page,
}) => {
  const app = newReactRouterApp("react-router-8", 8);
  sh(commands(README, "npm pack"), app);
  linkNode22(app);
  init(app);
  await addProductPage(app);
  follow(app, section("docs/languages.md", "Add a second language"));
  follow(app, section("docs/sitemap.md", "List pages from your data"));
  follow(app, section("docs/redirects.md", "Move or retire a page"));
  follow(app, section("docs/feeds.md", "List products in Google Merchant Center or Meta"));
  await expectWorkingApp(app, page);

  const [config] = blocks(GATE, "json");
  write(app, "masthead.config.json", config.replace("http://localhost:3000", ORIGIN));
  await serve(app, `ORIGIN=${ORIGIN} npm start`, ORIGIN, async () => {
    const french = await text(`${ORIGIN}/fr${PRODUCT}`);
    expect(french).toContain('<html lang="fr">');
    expect(french).toContain(`<link rel="canonical" href="${ORIGIN}/fr${PRODUCT}"/>`);
    expect(french).toContain(`href="${ORIGIN}${PRODUCT}" hrefLang="en"`);
    expect(photoColumn(await decode(await fetch(imageAddress(french))))).toEqual(WHOLE_PHOTO);

    const listed = locations(await text(`${ORIGIN}/sitemap.xml`));
    const paths = ["/", "/fr", PRODUCT, `/fr${PRODUCT}`];
    expect(listed.sort()).toEqual(paths.map((path) => ORIGIN + path).sort());

    const answerTo = async (path: string) => {
      const { status, headers } = await fetch(ORIGIN + path, { redirect: "manual" });
      return [status, headers.get("Location")?.replace(ORIGIN, "")];
    };
    expect(await answerTo("/fr/products/wool-hat")).toEqual([301, `/fr${PRODUCT}`]);
    expect(await answerTo("/blog/wool")).toEqual([301, "/journal/wool"]);
    expect(await answerTo("/products/gift-card")).toEqual([410, undefined]);
    expect(await answerTo("/de")).toEqual([404, undefined]);

    expect(await text(`${ORIGIN}/products.xml`)).toContain("<g:price>48.00 EUR</g:price>");
    sh(commands(GATE, "--save"), app);
    expect(sh("npx masthead audit --product-feed /products.xml", app)).toContain("Passed");
  });

  // A release that hides the site by mistake.
  const site = readFileSync(join(app, "app/site.ts"), "utf8");
  write(app, "app/site.ts", site.replace("defineSite({", "defineSite({ noIndex: true,"));
  await inProduction(app, async () => {
    expect(sh("npx masthead audit; echo Status $?", app)).toMatch(/Failed[^]*Status 1/);
  });
});

test("a new React Router 7 app is set up by hand", async ({ page }) => {
  const app = newReactRouterApp("react-router-7", 7);
  sh(commands(README, "npm pack"), app);
  sh("npx react-router reveal", app);
  follow(app, BY_HAND);
  await addProductPage(app);
  await expectWorkingApp(app, page);
});

test("a new Remix app installs from git, and runs init", async ({ page }) => {
  const app = newRemixApp("remix-git");
  sh(commands(README, "git+file://"), app);
  init(app);
  follow(app, REMIX_PRODUCT_PAGE.replaceAll("@masthead/", "masthead/"));
  await expectWorkingApp(app, page);
});

test("a new Remix app is set up by hand, with the names that the manual gives for Remix", async ({
  page,
}) => {
  const app = newRemixApp("remix-by-hand");
  sh(commands(README, "npm pack"), app);
  sh("npx remix reveal", app);
  const entry = readFileSync(join(app, "app/entry.server.tsx"), "utf8");
  write(app, "app/entry.server.tsx", entry.replace(/\/\/ isbot < 3\.8\.0[^}]*\}/, ""));

  let steps = BY_HAND.replace("// app/routes.ts", "");
  const names = section("docs/manual-setup.md", "In Remix").matchAll(/^\| `(.+?)` +\| `(.+?)`/gm);
  for (const [, inReactRouter, inRemix] of names) steps = steps.replaceAll(inReactRouter, inRemix);
  follow(app, steps);
  follow(app, REMIX_PRODUCT_PAGE);
  await expectWorkingApp(app, page);
});

for (const [router, version, react] of [
  ["@remix-run/react", "2", "18"],
  ["react-router", "7", "18"],
  ["react-router", "7", "19"],
  ["react-router", "8", "19"],
]) {
  test(`@masthead/seo installs beside ${router} ${version} and React ${react}, with no native code`, () => {
    const app = newFolder(`peers-${version}-${react}`, {
      dependencies: { [router]: version, react, "react-dom": react },
    });
    const tarball = sh(`npm pack --silent ${join(ROOT, "packages/seo")}`, app).trim();
    sh(`npm install --package-lock-only --strict-peer-deps ./${tarball}`, app);
    const packages: Record<string, { os?: unknown; hasInstallScript?: boolean }> = JSON.parse(
      readFileSync(join(app, "package-lock.json"), "utf8"),
    ).packages;
    expect(packages).toHaveProperty(["node_modules/@masthead/seo"]);
    expect(
      Object.entries(packages).filter(([, { os, hasInstallScript }]) => os ?? hasInstallScript),
    ).toEqual([]);
  });
}

for (const name of ["seo", "og-image"]) {
  test(`the tarball of ${name} passes publint and are-the-types-wrong`, () => {
    // Each exits with an error when it finds a problem.
    const check = (command: string) => sh(`npx ${command}`, join(ROOT, "packages", name));
    expect(check("publint --strict")).toContain("All good");
    expect(check("attw --pack . --profile esm-only")).toContain("node16 (from ESM): 🟢");
  });
}
