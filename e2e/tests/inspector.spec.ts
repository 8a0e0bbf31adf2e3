import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, type Page } from "@playwright/test";
import { FIXTURES } from "../fixtures/fixtures.js";
import { watchConsole } from "../support/head.js";
import { ROOT, withServer } from "../support/process.js";

const ORIGIN = "http://localhost:4350";

/** Vite reloads the page once it has found all dependencies, so the first tries may be lost. */
async function openPanel(page: Page, url: string): Promise<void> {
  await expect(async () => {
    await page.goto(url, { waitUntil: "networkidle" });
    await page.getByRole("button", { name: "SEO inspector" }).press("Enter", { timeout: 5000 });
    await expect(page.getByRole("tab", { name: /Findings \(/ })).toBeVisible({ timeout: 8000 });
  }).toPass({ timeout: 60_000 });
}

test("the shop's panel, by keyboard, under hostile CSS", async ({ page }) => {
  await withServer("npm run dev -w remix-store", ROOT, { PORT: "4350" }, ORIGIN, async () => {
    await openPanel(page, `${ORIGIN}/products/harbour-beanie`);
    // React warns of every kind of hydration mismatch only in development.
    const problems = watchConsole(page);
    await openPanel(page, `${ORIGIN}/products/harbour-beanie`);
    const panel = page.getByRole("dialog");
    await page.addStyleTag({
      content:
        "* { font-size: 60px !important; color: red !important } figure, masthead-inspector { display: none !important }",
    });
    await expect(panel.locator("figcaption")).toHaveText([
      "Search",
      "Facebook",
      "X",
      "LinkedIn",
      "Slack",
      "Discord",
      "WhatsApp",
    ]);
    await expect(panel).toBeVisible();
    await expect(panel).toHaveCSS("font-size", "14px");
    await expect(panel.locator("img").first()).toHaveJSProperty("naturalWidth", 1200);

    await page.keyboard.press("ArrowRight");
    await expect(
      panel
        .getByRole("row")
        .filter({ hasText: /^description/ })
        .getByRole("cell"),
    ).toHaveText(["description", /ribbed/, /products\.\$handle/, "root"]);
    await page.keyboard.press("ArrowRight");
    await expect(panel).toContainText('"@type": "ProductGroup"');
    await page.keyboard.press("End");
    await expect(panel).toContainText("No findings.");
    await page.route("http://cards.localhost:4350/*", (route) =>
      route.fulfill({ body: "No image" }),
    );
    await page.evaluate(() =>
      document
        .querySelector('meta[property="og:image"]')
        ?.setAttribute("content", "http://cards.localhost:4350/card.png"),
    );
    await expect(panel).toContainText(/share image "http:\/\/cards.localhost.* did not load/);
    await page.keyboard.press("Escape");
    await expect(panel).toBeHidden();
    await expect(page.getByRole("button", { name: "SEO inspector" })).toBeFocused();
    expect(problems).toEqual([]);
  });
});

for (const { name, folder, node, cli, dev } of FIXTURES) {
  test(`${name}: the panel follows navigation and hot reload, and debug logs the same`, async ({
    page,
  }) => {
    const file = join(folder, "app/routes/home.jsx");
    const source = readFileSync(file, "utf8");
    const logged: string[] = [];
    page.on("console", (message) => logged.push(`${message.type()} ${message.text()}`));

    await withServer(
      `"${node}" "${cli}" ${dev} --port 4350`,
      folder,
      { FIXTURE: name, VITE_ORIGIN: ORIGIN },
      `${ORIGIN}/shop/`,
      async () => {
        await openPanel(page, `${ORIGIN}/shop/products/hat`);
        const panel = page.getByRole("dialog");
        await expect(panel.locator(".facebook .title")).toHaveText('hat </script> 12" & lid');
        await expect(panel.locator("img").first()).toHaveJSProperty("naturalWidth", 1200);
        await page.getByRole("link", { name: "/", exact: true }).click();
        await expect(panel.locator(".search .title")).toHaveText("Home | Acme");

        writeFileSync(
          file,
          source.replace(
            '"Home"',
            '"Edited ".repeat(12), descripton: "A" }, () => JSON.parse(""), {',
          ),
        );
        await expect(panel.locator(".search .title")).toContainText("Edited");
        await panel.getByRole("tab", { name: "Findings (4)" }).click();
        await expect(panel).toContainText("title-long");
        await expect(panel).toContainText("viewport-missing");
        await expect(panel).toContainText(/Route "routes\/home[^"]*": descripton .*`description`/);
        await expect(panel).toContainText("handle.seo threw SyntaxError");
        await expect
          .poll(() => logged.join("\n"))
          .toMatch(/^table [^]*^log JSON-LD[^]*^log Findings/m);
      },
    ).finally(() => writeFileSync(file, source));
  });
}
