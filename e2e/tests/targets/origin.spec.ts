import { expect } from "@playwright/test";
import { decode } from "../../../test/pixels.js";
import { expectFreshHeads, hydrated, imageAddress, watchConsole } from "../../support/head.js";
import { expectCard, expectHead, test, text, workersOf } from "../../support/target.js";

test.describe.configure({ timeout: 300_000 });

test("one build serves whatever ORIGIN says, or nothing", async ({ newApp, page }) => {
  const app = await newApp("react-router-7");
  app.edit(
    "app/site.ts",
    "defineSite({",
    'defineSite({ noIndex: () => process.env.PREVIEW === "true",',
  );
  const [build, start] = app.follow("Node and Docker").split("\n");
  app.run(build);
  const { origin } = app;

  await app.serve(start, {}, async () => {
    await expectCard(await expectHead(origin));
    await expectFreshHeads(page, `${origin}/`, ["/about", "/products/hat"]);
  });

  await app.serve("npm start", { ORIGIN: "https://other.example", PREVIEW: "true" }, async () => {
    const problems = watchConsole(page);
    const response = await page.goto(`${origin}/`);
    expect(response?.headers()["x-robots-tag"]).toBe("noindex,follow");
    await hydrated(page);
    await page.getByText("About", { exact: true }).click();
    await expect(page.locator("link[rel=canonical]")).toHaveAttribute(
      "href",
      "https://other.example/about",
    );
    await expect(page.locator("meta[name=robots]")).toHaveAttribute("content", "noindex,follow");
    expect(await text(`${origin}/robots.txt`)).not.toContain("Sitemap");
    expect(problems).toEqual([]);
  });

  await app.serve("npm start", {}, async (server) => {
    const html = await text(`${origin}/products/hat`);
    expect(html).toContain("<title>Wool hat");
    expect(html).not.toMatch(/canonical|localhost/);
    expect((await fetch(`${origin}/sitemap.xml`)).status).toBe(503);
    expect(server.output().match(/\[masthead\].*/g)).toEqual([expect.stringContaining("ORIGIN")]);
  });
});

test("two domains on one server", async ({ newApp, page }) => {
  const app = await newApp("react-router-7");
  const origins = [app.origin, app.origin.replace("localhost", "127.0.0.1")];
  app.edit("app/site.ts", "defineSite({", `defineSite({ origin: ${JSON.stringify(origins)},`);
  app.edit("app/routes/about.tsx", '{ title: "About us" }', "({ origin }) => ({ title: origin })");
  app.run("npm run build");

  await app.serve("npm start", {}, async () => {
    const cards = [];
    for (const origin of origins) {
      await expectCard(await expectHead(origin));
      expect(await text(`${origin}/sitemap.xml`)).toContain(`<loc>${origin}/about</loc>`);
      expect(await text(`${origin}/robots.txt`)).toContain(`Sitemap: ${origin}/sitemap.xml`);
      await expectFreshHeads(page, `${origin}/`, ["/about"]);
      await expect(page).toHaveTitle(`${origin} | Northwind`);
      cards.push(await decode(await fetch(imageAddress(await text(`${origin}/about`)))));
    }
    expect(cards[0].distance(cards[1])).toBeGreaterThan(1);
  });
});

test("in development: the server's own origin, one worker, and each edit at once", async ({
  newApp,
  page,
}) => {
  const app = await newApp("react-router-7");
  const command = `react-router dev --port ${new URL(app.origin).port}`;
  await app.serve(command, { ORIGIN: "https://shop.example" }, async (server) => {
    const url = await expectHead(app.origin);
    await expectCard(url);
    const corner = async () => {
      const response = await page.goto(url);
      return (await decode((await response?.body()) as Buffer)).colour(40, 40);
    };

    let options = "site";
    for (const background of ["red", "green", "blue", "red", "green"]) {
      const edited = `{ ...site, theme: { background: "${background}" } }`;
      app.edit("app/routes/og-image.ts", `createOgImage(${options})`, `createOgImage(${edited})`);
      options = edited;
      await expect.poll(corner).toBe(background);
    }
    expect(workersOf(server)).toHaveLength(1);
  });
});
