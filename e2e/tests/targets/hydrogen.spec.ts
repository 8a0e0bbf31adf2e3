import { expect } from "@playwright/test";
import { expectFreshHeads, readHead } from "../../support/head.js";
import { follow, section } from "../../support/manual.js";
import { ROOT } from "../../support/process.js";
import { withStorefront } from "../../support/storefront.js";
import { test, text, type App } from "../../support/target.js";

/** A shop that writes its head as Hydrogen's demo store does, with the manual's sitemap recipe. */
function asShop(app: App): App {
  app.overlay("hydrogen");
  app.overlay("hydrogen-meta");
  app.remove("app/routes/og-image.ts");
  follow(app.folder, section("docs/sitemap.md", "Shopify"));
  return app;
}

test("the Hydrogen entry gives each page its own head, and the sitemap recipe lists the shop", async ({
  newApp,
  page,
}) => {
  const app = asShop(await newApp("hydrogen"));
  app.run("npm run build");
  await withStorefront((STOREFRONT) =>
    app.serve(`vite preview --port ${new URL(app.origin).port}`, { STOREFRONT }, async () => {
      await expectFreshHeads(page, `${app.origin}/products/hat?utm_source=x`, [
        "/about",
        "/",
        "/products/hat",
      ]);
      await page.locator('a[href="/about"]').click();
      await expect
        .poll(() => readHead(page))
        .toMatchObject({
          title: ["Northwind | Shop"],
          canonical: ["https://shop.example/about"],
        });

      const sitemap = await text(`${app.origin}/sitemap.xml`);
      expect(sitemap.match(/(?<=<loc>https:\/\/shop.example)[^<]*products[^<]*/g)).toEqual([
        "/products/item-1",
        "/fr-ca/products/item-1",
        "/products/item-3",
        "/fr-ca/products/item-3",
      ]);
      expect(sitemap).toContain('hreflang="fr-CA" href="https://shop.example/fr-ca/blogs/item-3"');
    }),
  );
});

test("Storefront objects, Hydrogen's types and schema-dts 1 all type-check", async ({ newApp }) => {
  const app = asShop(await newApp("hydrogen"));
  expect(app.run("npm ls schema-dts || true")).toMatch(/schema-dts@1\.\S+ deduped/);
  expect(app.run(`node ${ROOT}node_modules/typescript/bin/tsc || true`)).toBe("");
});
