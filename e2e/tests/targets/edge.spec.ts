import { expect } from "@playwright/test";
import sharp from "sharp";
import { imageAddress } from "../../support/head.js";
import { withServer } from "../../support/process.js";
import { withStorefront } from "../../support/storefront.js";
import { expectCard, expectHead, test, text, type App } from "../../support/target.js";

test.describe.configure({ timeout: 300_000 });

const port = (origin: string): string => new URL(origin).port;

async function cloudflareApp(newApp: (packages: string) => Promise<App>): Promise<App> {
  const app = await newApp("react-router-8");
  app.overlay("cloudflare");
  app.follow("Cloudflare Workers");
  return app;
}

test("Cloudflare, in development", async ({ newApp }) => {
  const app = await cloudflareApp(newApp);
  // In development the server's own origin must win over the `ORIGIN` variable.
  app.edit("wrangler.jsonc", app.origin, "https://shop.example");
  await app.serve(`react-router dev --port ${port(app.origin)}`, {}, async (server) => {
    const card = await expectCard(await expectHead(app.origin));
    expect(card.headers.get("Cache-Control")).toBe("no-cache");
    expect(server.output()).not.toContain("masthead]");
  });
});

test("Cloudflare: a link preview's card is drawn while it reads the page", async ({ newApp }) => {
  const app = await cloudflareApp(newApp);
  app.run("cp app/routes/og-image.ts app/og.server.ts");
  app.edit("app/og.server.ts", "const og", "export const og");
  app.write("app/routes/og-image.ts", 'export { loader } from "~/og.server";');
  app.edit("app/entry.server.tsx", "{ request }", "{ request, og }");
  app.edit("app/entry.server.tsx", "import", 'import { og } from "~/og.server";\nimport');
  app.run("npm run build");
  await app.serve(`vite preview --port ${port(app.origin)}`, {}, async () => {
    const page = await fetch(`${app.origin}/products/hat`, {
      headers: { "User-Agent": "Twitterbot" },
    });
    const card = await expectCard(imageAddress(await page.text()));
    expect(card.headers.get("Server-Timing")).toMatch(/^cache;desc=(hit|shared)\b/);
  });
});

for (const store of ["KV", "the Cache API"]) {
  test(`Cloudflare: og.forget removes a card from ${store}`, async ({ newApp }) => {
    const app = await cloudflareApp(newApp);
    const action =
      'export const action = () => og.forget("/products/hat").then(() => new Response());';
    app.edit("app/routes/og-image.ts", "export const loader", `${action}\nexport const loader`);
    if (store !== "KV") app.edit("app/routes/og-image.ts", ", cache: env.CARDS", "");
    app.run("npm run build");
    await app.serve(`vite preview --port ${port(app.origin)}`, {}, async (server) => {
      const image = await expectHead(app.origin);
      const status = async () =>
        /desc=(\w+)/.exec((await expectCard(image)).headers.get("Server-Timing") ?? "")?.[1];
      expect([await status(), await status()]).toEqual(["miss", "hit"]);
      expect((await fetch(image, { method: "POST" })).status).toBe(200);
      expect(await status()).toBe("miss");
      expect(server.output()).not.toContain("masthead]");
    });
  });
}

test("Cloudflare, built", async ({ newApp }) => {
  const app = await cloudflareApp(newApp);
  const noise = { type: "gaussian", mean: 128, sigma: 90 } as const;
  const create = { width: 504, height: 630, channels: 3, background: "#000", noise } as const;
  app.write("public/noise.png", await sharp({ create }).png().toBuffer());
  app.run("npm run build");
  const preview = `vite preview --port ${port(app.origin)}`;
  const large = async () => {
    const response = await fetch(imageAddress(await text(`${app.origin}/products/noise`)));
    const status = /desc=(\w+)/.exec(response.headers.get("Server-Timing") ?? "")?.[1];
    return { status, bytes: Buffer.from(await response.arrayBuffer()) };
  };

  let first: Buffer;
  await app.serve(preview, {}, async (server) => {
    const card = await expectCard(await expectHead(app.origin));
    expect(card.headers.get("Cache-Control")).toContain("immutable");
    expect(await text(`${app.origin}/sitemap.xml`)).toContain(`<loc>${app.origin}/about</loc>`);
    const { status, bytes } = await large();
    expect([status, bytes.length > 150_000]).toEqual(["miss", true]);
    first = bytes;
    // KV is written after the response. Each of the two cards stores three entries: its image, a
    // note for its URL, and the list of its page's keys.
    await expect
      .poll(() => app.run("find .wrangler/state/v3/kv -path '*blobs/*' -type f").trim().split("\n"))
      .toHaveLength(6);
    expect(server.output()).not.toContain("masthead]");
  });
  await app.serve(preview, {}, async () => {
    const { status, bytes } = await large();
    expect([status, bytes.equals(first)]).toEqual(["store", true]);
  });
});

test("Hydrogen on MiniOxygen, with a card service", async ({ newApp }) => {
  const app = await newApp("hydrogen");
  app.overlay("hydrogen");
  app.remove("app/routes/og-image.ts");
  app.follow("Hydrogen on Oxygen");
  app.run("npm run build");

  await withStorefront(async (STOREFRONT) => {
    app.edit("cards.mjs", "cdn.shopify.com", STOREFRONT);
    await app.serve(`vite preview --port ${port(app.origin)}`, { STOREFRONT }, async () => {
      const card = await expectHead(app.origin);
      expect(card.split("?")[0]).toBe(`${app.service}/og-image`);
      expect(await text(`${app.origin}/sitemap.xml`)).toContain(`<loc>${app.origin}/about</loc>`);
      expect(await text(`${app.origin}/robots.txt`)).toContain(`${app.origin}/sitemap.xml`);
      await withServer(
        "node_modules/.bin/node cards.mjs",
        app.folder,
        { PORT: port(app.service) },
        `${app.service}/og-image`,
        async () => void (await expectCard(card)),
      );
    });

    for (const file of ["app/site.ts", "cards.mjs"])
      app.edit(file, "http://localhost:3001", app.service);
    // The live shop is out of reach, so a card can only come from the dev server.
    app.edit("cards.mjs", `"${app.origin}"`, `"${STOREFRONT}"`);
    await app.serve(`vite dev --port ${port(app.origin)}`, { STOREFRONT }, async () => {
      await withServer(
        `node_modules/.bin/node cards.mjs ${app.origin}`,
        app.folder,
        { PORT: port(app.service) },
        `${app.service}/og-image`,
        async () => void (await expectCard(await expectHead(app.origin))),
      );
    });
  });
});

test("in MiniOxygen's dev server, the Workers build leaves the shop up and sends crawlers to the photo", async ({
  newApp,
}) => {
  const app = await newApp("hydrogen");
  app.overlay("hydrogen");
  app.edit("app/site.ts", "defineSite({", `defineSite({ origin: "${app.origin}",`);
  app.edit("app/routes/og-image.ts", "og-image", "og-image/workers");

  await withStorefront(async (STOREFRONT) => {
    await app.serve(`vite dev --port ${port(app.origin)}`, { STOREFRONT }, async (server) => {
      const { status, headers } = await fetch(await expectHead(app.origin), { redirect: "manual" });
      expect([status, headers.get("Location")]).toEqual([302, `${STOREFRONT}/hat.png`]);
      await expect.poll(server.output).toContain("draw cards in a separate service");
    });
  });
});
