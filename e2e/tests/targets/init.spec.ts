import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { decode } from "../../../test/pixels.js";
import { hydrated, readHead, watchConsole } from "../../support/head.js";
import { ROOT } from "../../support/process.js";
import { test, text } from "../../support/target.js";

const CLEAN_AUDIT = "Passed: no errors\n\n1 page, 0 errors, 0 warnings\nPassed: no errors\n";

// install.spec.ts tests `init` on Remix.
for (const [packages, fixture, options] of [
  ["react-router-7", "config-routes", ""],
  ["react-router-7", "config-routes", "prerender: true"],
  ["react-router-8", "config-routes", 'ssr: false, prerender: ["/"]'],
  ["react-router-8", "file-routes", ""],
]) {
  test(`init sets up ${packages} with ${fixture} ${options}`, async ({ newApp, page }) => {
    const app = await newApp(packages);
    for (const path of ["app", "vite.config.ts"]) app.remove(path);
    cpSync(join(ROOT, "e2e/targets/fresh", fixture), app.folder, { recursive: true });
    if (options) app.write("react-router.config.ts", `export default { ${options} };\n`);
    // Hides Cloudflare's plugin, which other tests need, so that `init` sees an app for Node.
    app.run("cp package.json whole.json && npm pkg delete 'dependencies[@cloudflare/vite-plugin]'");
    const [first, second] = [app.run("masthead init"), app.run("masthead init")];
    app.run("mv whole.json package.json");
    expect(first).not.toMatch(/Install|Not done/);
    expect(second).toContain("Nothing to change");

    await app.serve(`react-router dev --port ${new URL(app.origin).port}`, {}, async () => {
      const problems = watchConsole(page);
      await page.goto(app.origin, { waitUntil: "networkidle" });
      await expect(page.getByRole("button", { name: "SEO inspector" })).toBeVisible();
      const head = await readHead(page);
      expect([head.title, head.canonical, problems]).toEqual([
        ["An old title"],
        [`${app.origin}/`],
        [],
      ]);
      expect((await decode(await fetch(head["og:image"][0]))).count("black")).toBeGreaterThan(3000);
      expect(app.run(`masthead audit ${app.origin}`)).toBe(CLEAN_AUDIT);
    });

    if (fixture === "config-routes") app.run(`node ${ROOT}node_modules/typescript/bin/tsc`);
    app.run("npm run build");
    const built = readdirSync(join(app.folder, "build/client"));
    expect([built.includes("og-image"), built.includes("sitemap.xml")]).toEqual([
      false,
      options.includes("ssr"),
    ]);
    if (!options.includes("ssr")) return;
    app.run("npm run build", { ORIGIN: "https://shop.example" });
    expect(app.run("masthead audit build/client --site https://shop.example")).toBe(CLEAN_AUDIT);
  });
}

test("init keeps an app's own canonical, its pages by query and its remix-seo handles", async ({
  newApp,
  page,
}) => {
  const app = await newApp("react-router-7");
  app.remove("app");
  cpSync(join(ROOT, "e2e/targets/fresh/lived-in"), app.folder, { recursive: true });
  app.run("masthead init && npm run build");

  await app.serve("npm start", { ORIGIN: app.origin }, async () => {
    const problems = watchConsole(page);
    const response = await page.goto(app.origin);
    expect(response?.headers().link).toBeUndefined();
    await hydrated(page);
    await page.getByRole("link", { name: "Seven" }).click();
    await expect(page).toHaveTitle("Tea 7 | Acme");
    const head = await readHead(page);
    expect([head.canonical, head["og:site_name"], problems]).toEqual([
      ["/item?id=7"],
      ["Acme"],
      [],
    ]);
    expect(JSON.parse(head["masthead:card"][0]).props.title).toBe("Tea 7");
    const card = await fetch(head["og:image"][0], { redirect: "manual" });
    expect(card.status).toBe(200);
    expect((await decode(card)).count("blue")).toBeGreaterThan(500);

    const sitemap = await text(`${app.origin}/sitemap.xml`);
    expect(sitemap.match(/(?<=<loc>)[^<]*/g)).toEqual([
      `${app.origin}/`,
      `${app.origin}/item?id=7`,
    ]);
  });
});
