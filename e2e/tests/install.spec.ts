import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { decode } from "../../test/pixels.js";
import { imageAddress, watchConsole } from "../support/head.js";
import { ROOT, sh, USER_PATH, withServer, write } from "../support/process.js";

const README = readFileSync(join(ROOT, "README.md"), "utf8");
const BY_HAND =
  /^## By hand[^]*?^## /m.exec(readFileSync(join(ROOT, "docs/getting-started.md"), "utf8"))?.[0] ??
  "";
const blocks = (language: string, page = README) =>
  [...page.matchAll(new RegExp(`^\`\`\`(?:${language})\\n([^]*?)^\`\`\``, "gm"))].map(
    ([, code]) => code,
  );

/** Writes each sample to the file that it names. A diff's added lines go after the line above them, or at the top. */
function follow(app: string, page: string, prefix: string): void {
  for (const block of blocks("tsx?|diff", page)) {
    const [heading, ...lines] = block.replaceAll("@masthead/", prefix).split("\n");
    const path = /app\/\S+|vite\.config\.ts/.exec(heading)?.[0] ?? "";
    if (!block.includes("\n+")) write(app, path, lines.join("\n"));
    lines.forEach((line, index) => {
      if (!line.startsWith("+")) return;
      const source = readFileSync(join(app, path), "utf8");
      const above = lines[index - 1]?.trim() ?? "";
      expect(source).toContain(above);
      write(app, path, source.replace(above, `${above}\n${line.slice(1)}\n`));
    });
  }
}

let scratch: string;
let clone: string;

function newApp(name: string, dependencies: Record<string, string>): string {
  const scripts = {
    dev: "remix vite:dev",
    build: "remix vite:build",
    start: "remix-serve build/server/index.js",
  };
  write(
    scratch,
    `${name}/package.json`,
    JSON.stringify({ private: true, type: "module", scripts, dependencies }),
  );
  return join(scratch, name);
}

/** The README's shell block that holds `marker`, for this clone. */
function readmeCommands(marker: string): string {
  const block = blocks("sh").find((code) => code.includes(marker)) ?? "false";
  return `set -e\n${block.replaceAll("/path/to/masthead", clone)}`;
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

for (const [way, marker, prefix] of [
  ["tarballs", "npm pack", "@masthead/"],
  ["tarballs by hand", "npm pack", "@masthead/"],
  ["git", "git+file://", "masthead/"],
]) {
  test(`a new Remix app follows the manual, from ${way}`, async ({ page }) => {
    const remix = Object.fromEntries(
      ["dev", "node", "react", "serve"].map((name) => [`@remix-run/${name}`, "^2.17.5"]),
    );
    const types = {
      "@types/node": "^20",
      "@types/react": "^18",
      "@types/react-dom": "^18",
      typescript: "^5",
    };
    const app = newApp(`${way.replaceAll(" ", "-")}/northwind`, {
      ...remix,
      ...types,
      isbot: "^4",
      react: "^18",
      "react-dom": "^18",
      vite: "^6",
    });
    cpSync(join(ROOT, "e2e/targets/fresh/remix"), app, { recursive: true });
    write(app, "public/site.webmanifest", '{ "name": "Northwind" }');
    sh("npm install --prefer-offline", app);
    sh(readmeCommands(marker), app);

    if (way.endsWith("by hand")) {
      sh("npx remix reveal", app);
      const entry = readFileSync(join(app, "app/entry.server.tsx"), "utf8");
      write(app, "app/entry.server.tsx", entry.replace(/\/\/ isbot < 3\.8\.0[^}]*\}/, ""));
      follow(app, BY_HAND, prefix);
    } else expect(sh(readmeCommands("masthead init"), app)).not.toMatch(/Install|Not done/);
    follow(app, README, prefix);
    sh("npx tsc", app);

    for (const [port, command] of [
      [5173, readmeCommands("npm run dev")],
      [3000, readmeCommands("npm run build")],
    ] as const) {
      // Other ports than the README's, which a developer may be using.
      const origin = `http://localhost:${port + 40_000}`;
      const moved = command
        .replaceAll(`:${port}`, `:${port + 40_000}`)
        .replace("run dev", `run dev -- --port ${port + 40_000}`);
      await withServer(
        moved,
        app,
        { PATH: USER_PATH, PORT: `${port + 40_000}` },
        `${origin}/products/hat`,
        async () => {
          const problems = watchConsole(page);
          await page.goto(`${origin}/products/hat`, { waitUntil: "networkidle" });
          await expect(page.getByRole("heading", { name: "Merino beanie" })).toBeVisible();
          expect(problems).toEqual([]);
          await page.goto("about:blank");

          const response = await fetch(`${origin}/products/hat?utm_source=x`);
          const html = await response.text();
          expect(response.headers.get("Link")).toBe(`<${origin}/products/hat>; rel="canonical"`);
          expect(html).toContain("<title>Merino beanie | Northwind</title>");
          expect(await (await fetch(origin)).text()).toContain("<title>An old title</title>");
          const image = await fetch(imageAddress(html));
          expect(image.headers.get("Cache-Control")).toContain(
            port === 5173 ? "no-cache" : "immutable",
          );
          expect((await decode(image)).count("black")).toBeGreaterThan(3000);
          expect(sh(`npx masthead audit ${origin}/products/hat`, app)).toContain(" 0 errors");
        },
      );
    }
    const assets = join(app, "build/client/assets");
    expect(
      readdirSync(assets)
        .map((file) => readFileSync(join(assets, file), "utf8"))
        .join()
        .match(/satori|resvg|sharp|zod/gi),
    ).toBeNull();
  });
}

for (const [router, version, react] of [
  ["@remix-run/react", "2", "18"],
  ["react-router", "7", "18"],
  ["react-router", "7", "19"],
  ["react-router", "8", "19"],
]) {
  test(`@masthead/seo installs beside ${router} ${version} and React ${react}, with no native code`, () => {
    const app = newApp(`peers-${version}-${react}`, {
      [router]: version,
      react,
      "react-dom": react,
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
