import { expect, test } from "@playwright/test";
import { FIXTURES } from "../fixtures/fixtures.js";
import { hydrated, readHead } from "../support/head.js";

const PUBLIC = "https://shop.example";

for (const { name, port } of FIXTURES) {
  const server = `http://127.0.0.1:${port}`;
  const get = (path: string, headers = {}) => fetch(server + path, { headers, redirect: "manual" });

  test.describe(name, () => {
    test.use({ baseURL: server });

    test("a moved page takes one hop, under the basename", async () => {
      const locationOf = async (path: string, headers = {}) =>
        (await get(path, headers)).headers.get("Location");
      const host = { "X-Forwarded-Host": "shop.example" };
      expect(await locationOf("/shop/old/item/hat/?a=1", host)).toBe(
        `${PUBLIC}/shop/products/hat?a=1`,
      );
      expect(await locationOf("/shop/old/item/hat")).toBe("/shop/products/hat");
      expect(await locationOf("/shop/files/hats")).toBe("/shop/hats");
      expect(await locationOf("/shop/old/in-the-cms?a=1")).toBe("/shop/gallery?a=1");
      expect(await locationOf("/shop/old/in-a-loader")).toBe(`${server}/shop/gallery`);
    });

    test("a page that is gone is the app's error page, with a 410", async () => {
      const response = await get("/shop/old/retired");
      expect([response.status, (await get("/shop/old/unknown")).status]).toEqual([410, 404]);
      expect(await response.text()).toContain("<h1>Root boundary</h1>");
    });

    for (const [from, to, title] of [
      ["/old/item/hat?a=1", "/products/hat?a=1", /^hat /],
      ["/old/in-the-cms", "/gallery", "Gallery | Acme"],
      ["/old/in-a-loader", "/gallery", "Gallery | Acme"],
      ["/old/retired", "/old/retired", /Root error 4(04|10)/],
    ] as const) {
      // React Router 8 gives loaders the data request's URL, not the page's: see docs/redirects.md.
      if (name === "react-router-8" && from === "/old/in-a-loader") continue;
      test(`a client navigation to ${from} ends at ${to}, with no page load`, async ({ page }) => {
        await page.goto("/shop/files/a");
        await hydrated(page);
        await page.getByRole("button", { name: "Clicked 0" }).click();
        const loads: string[] = [];
        page.on("load", () => loads.push(page.url()));
        await page.getByRole("link", { name: from }).click();
        await expect(page).toHaveURL(`/shop${to}`);
        await expect.poll(async () => (await readHead(page)).title?.[0]).toMatch(title);
        expect(loads).toEqual([]);
      });
    }

    test("feeds and IndexNow have the public origin and the basename", async () => {
      const page = `${PUBLIC}/shop/products/caf%C3%A9`;
      const articles = await get("/shop/feeds/articles");
      expect(await articles.text()).toContain(`<link>${page}</link>`);
      const again = await get("/shop/feeds/articles", {
        "If-None-Match": articles.headers.get("ETag"),
      });
      expect(again.status).toBe(304);
      expect(await (await get("/shop/feeds/products")).text()).toContain(
        `<g:link>${page}</g:link>`,
      );
      expect(await (await get("/shop/feeds/submit")).json()).toEqual({
        submitted: [`${PUBLIC}/shop/hats`],
        failed: [],
      });
    });
  });
}
