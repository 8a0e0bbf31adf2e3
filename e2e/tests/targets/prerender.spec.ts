import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { decode } from "../../../test/pixels.js";
import { expectFreshHeads, imageAddress } from "../../support/head.js";
import { expectCard, expectHead, locations, test, text, type App } from "../../support/target.js";

test.describe.configure({ timeout: 300_000 });

/** Every page in the sitemap answers with no redirect, and is its own canonical. */
async function expectNoRedirects(urls: string[]): Promise<void> {
  expect(urls).toHaveLength(3);
  for (const url of urls) {
    const response = await fetch(url, { redirect: "manual" });
    const html = await response.text();
    expect(response.status, url).toBe(200);
    expect(html).toContain(`<link rel="canonical" href="${url}"/>`);
    expect(html).not.toContain("noindex");
  }
}

for (const version of ["7", "8"]) {
  const packages = `react-router-${version}`;
  const withMiddleware = (app: App): void => {
    if (version === "7")
      app.edit(
        "react-router.config.ts",
        "export default {",
        "export default { future: { v8_middleware: true },",
      );
  };

  test(`React Router ${version}: prerendered, with a server`, async ({ newApp, page }) => {
    const app = await newApp(packages);
    const build = app.follow("Prerendered, with a server");
    withMiddleware(app);
    expect(app.run(build, { VITE_PART_SIZE: "2" })).not.toContain("masthead]");
    expect(readdirSync(join(app.folder, "build/client/about"))).toEqual(["index.html"]);

    await app.serve("npm start", { ORIGIN: app.origin }, async () => {
      await expectCard(await expectHead(app.origin, { path: "/products/hat/" }));
      const [home, about] = await Promise.all(
        ["/", "/about/"].map(async (path) =>
          decode(await fetch(imageAddress(await text(app.origin + path)))),
        ),
      );
      expect(home.distance(about)).toBeGreaterThan(1);

      const parts = locations(await text(`${app.origin}/sitemap.xml`));
      expect(parts).toHaveLength(2);
      await expectNoRedirects((await Promise.all(parts.map(text))).flatMap(locations));

      // A data request with no fetch metadata, as a browser sends over plain HTTP.
      const data = await fetch(`${app.origin}/products/hat.data`, { redirect: "manual" });
      expect([data.status, await data.text()]).toEqual([200, expect.stringContaining("Wool hat")]);
      const document = await fetch(`${app.origin}/products/hat`, { redirect: "manual" });
      expect(document.headers.get("Location")).toBe(`${app.origin}/products/hat/`);

      await page.goto(`${app.origin}/about/`);
      await page.getByText("Hat", { exact: true }).click();
      await expect(page.locator("link[rel=canonical]")).toHaveAttribute(
        "href",
        `${app.origin}/products/hat/`,
      );
    });
  });

  test(`React Router ${version}: \`prerender: true\` builds, and says what it freezes`, async ({
    newApp,
  }) => {
    const app = await newApp(packages);
    app.write("react-router.config.ts", "export default { prerender: true };");
    withMiddleware(app);
    const output = app.run("npm run build", { ORIGIN: app.origin, VITE_PART_SIZE: "2" });
    expect(output.match(/(?<=\[masthead\] ).*/g)?.sort()).toEqual([
      expect.stringMatching(/^Prerendered pages.*trailingSlash: true/),
      expect.stringMatching(/^The build is saving \/og-image as one file.*getStaticPaths/),
      expect.stringMatching(/^The sitemap is an index.*out of `prerender`/),
    ]);
    expect(readFileSync(join(app.folder, "build/client/about/index.html"), "utf8")).toContain(
      `<link rel="canonical" href="${app.origin}/about"/>`,
    );
  });

  test(`React Router ${version}: a static host`, async ({ newApp, page }) => {
    const app = await newApp(packages);
    app.remove("app/routes/og-image.ts");
    app.overlay("file-server");
    app.follow("A static host");
    app.run("rm -rf node_modules/.cache/cards");
    // The home page's card is the default card too.
    expect(app.run("npm run build")).toContain("4 cards, 3 drawn, 0 failed");
    app.edit("app/routes/about.tsx", "About us", "Our story");
    const output = app.run("npm run build");
    expect(output).toContain("4 cards, 1 drawn, 0 failed");
    expect(output).not.toContain("masthead]");

    await app.serve("node files.js", {}, async () => {
      const card = await expectHead(app.origin, { path: "/products/hat/", hasHeaders: false });
      expect(card).toMatch(/\/og-images\/\w+\.jpg$/);
      await expectCard(card);
      const shell = imageAddress(await text(`${app.origin}/__spa-fallback.html`));
      expect((await decode(await fetch(shell))).format).toBe("jpeg");
      await expectNoRedirects(locations(await text(`${app.origin}/sitemap.xml`)));
      await expectFreshHeads(page, `${app.origin}/`, ["/about", "/products/hat"]);
    });
  });
}
