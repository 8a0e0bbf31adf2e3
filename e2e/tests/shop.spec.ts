import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import robotsParser from "robots-parser";
import RssParser from "rss-parser";
import sax from "sax";
import sharp from "sharp";
import { decode } from "../../test/pixels.js";
import { expectFreshHeads, firstChunk, hydrated, imageAddress, readHead } from "../support/head.js";
import { ROOT } from "../support/process.js";

const SHOP = "http://localhost:4300";

test.describe("with JavaScript off", () => {
  test.use({ javaScriptEnabled: false });

  for (const path of [
    "/",
    "/fr",
    "/collections/knitwear?page=2",
    "/products/moss-jumper",
    "/fr/products/moss-mug",
    "/journal",
    "/journal/caring-for-wool",
    "/search",
    "/cart",
    "/previews",
  ]) {
    test(`${path} has a complete head`, async ({ page }) => {
      const headers = (await page.goto(path))?.headers();
      const head = await readHead(page);
      const robots = /search|cart|previews/.test(path) ? "noindex,follow" : undefined;
      const once = [expect.stringMatching(/\w/)];
      for (const name of ["title", "description", "og:image", "script"])
        expect(head[name], name).toEqual(once);
      for (const name of ["en", "fr", "x-default"])
        expect(head[name], name).toEqual(robots ? undefined : once);
      expect([head.canonical, head["og:url"], headers?.link]).toEqual([
        [SHOP + path],
        [SHOP + path],
        `<${SHOP + path}>; rel="canonical"`,
      ]);
      expect(JSON.parse(head.script[0])["@graph"]).toContainEqual(
        expect.objectContaining({ url: SHOP + path }),
      );
      expect([head.robots?.join(), headers?.["x-robots-tag"]]).toEqual([robots, robots]);
    });
  }

  for (const [path, status, title] of [
    ["/products/missing", 404, "Page not found"],
    ["/no/such/page", 404, "Page not found"],
    ["/fr/broken", 500, "Une erreur est survenue"],
  ] as const) {
    test(`${path} is an error page`, async ({ page }) => {
      const response = await page.goto(path);
      const head = await readHead(page);
      expect([response?.status(), head.title, head.robots]).toEqual([
        status,
        [`${title} | Northwind`],
        status === 500 ? undefined : ["noindex,follow"],
      ]);
      expect([head.canonical, head["og:image"], response?.headers().link]).toEqual([
        undefined,
        undefined,
        undefined,
      ]);
    });
  }
});

test("the head is whole in the first chunk while reviews are pending, for any user agent", async () => {
  for (const agent of ["Mozilla/5.0 Chrome/140", "Googlebot", "Slackbot"]) {
    const chunk = await firstChunk(`${SHOP}/products/ember-mug`, agent);
    expect(chunk).toMatch(/<title>Ember Enamel Mug.*og:image.*application\/ld\+json.*<\/head>/);
    expect(chunk).not.toContain("Well made");
  }
});

test("after link, back and forward navigation the head equals a fresh load's", async ({ page }) => {
  await expectFreshHeads(page, "/", [
    "/collections/knitwear",
    "/collections/knitwear?page=2",
    "/products/ochre-beanie",
    "/products/missing",
    "/journal",
    "/broken",
    "/cart",
    "/fr/cart",
  ]);
});

test("a variant goes into the cart, and keeps its product's canonical", async ({ page }) => {
  await page.goto("/products/moss-beanie");
  await hydrated(page);
  await page.getByRole("link", { name: "M", exact: true }).click();
  await expect(page.locator(".price")).toHaveText("€52.00");
  expect((await readHead(page)).canonical).toEqual([`${SHOP}/products/moss-beanie`]);
  await page.getByRole("button", { name: "Add to cart" }).click();
  await expect(page.locator(".tiles")).toContainText("Moss Merino Beanie, M");
});

test("a shared variant on sale has its own photo and price, in tags, JSON-LD and card", async ({
  page,
}) => {
  await page.goto("/products/moss-jumper?utm_source=chat&variant=MOSS-JUMPER-M");
  await expect(page.locator(".price")).toHaveText("€139.00 €164.00");
  const head = await readHead(page);
  expect([head.canonical, head["product:price:amount"]]).toEqual([
    [`${SHOP}/products/moss-jumper`],
    ["139.00"],
  ]);
  expect(head.script[0]).toContain('StrikethroughPrice","price":"164.00"');
  const [address] = head["og:image"];
  expect(new URL(address).searchParams.get("path")).toBe(
    "/products/moss-jumper?variant=MOSS-JUMPER-M",
  );

  const response = await fetch(address);
  expect(response.headers.get("Cache-Control")).toContain("immutable");
  const card = new Uint8Array(await response.arrayBuffer());
  expect(await photoDistance(card, "moss-jumper-M")).toBeLessThan(3);
  expect(await photoDistance(card, "moss-jumper")).toBeGreaterThan(3);
});

/** How far the right side of a product's card is from one of the shop's pictures. */
async function photoDistance(card: Uint8Array, picture: string): Promise<number> {
  const shown = await sharp(card)
    .extract({ left: 696, top: 0, width: 504, height: 630 })
    .toBuffer();
  const file = await (await fetch(`${SHOP}/pictures/${picture}.jpg`)).arrayBuffer();
  return (await decode(shown)).distance(await decode(await sharp(file).resize(504).toBuffer()));
}

test("50 first requests for a product's card cause one render, which shows its photo whole", async () => {
  const address = imageAddress(await (await fetch(`${SHOP}/products/ember-kettle`)).text());
  const responses = await Promise.all(Array.from({ length: 50 }, () => fetch(address)));
  expect(
    responses.filter(({ headers }) => headers.get("Server-Timing")?.includes("raster")),
  ).toHaveLength(1);
  const bytes = new Uint8Array(await responses[49].arrayBuffer());
  expect(await decode(bytes)).toMatchObject({ width: 1200, height: 630, format: "jpeg" });
  expect(bytes.length).toBeLessThan(600_000);
  expect(await photoDistance(bytes, "ember-kettle")).toBeLessThan(3);
});

test("a link preview gets the same page, and finds its card under way", async () => {
  const read = async (agent: string) =>
    (await fetch("http://localhost:4300/fr/journal", { headers: { "User-Agent": agent } })).text();
  const html = await read("Slackbot-LinkExpanding 1.0");
  const image = await fetch(imageAddress(html));
  expect(image.headers.get("Server-Timing")).toMatch(/^cache;desc=(hit|shared)$/);
  expect(await read("Mozilla/5.0")).toBe(html);
});

test("an unknown page gives 404, and a path that leaves the site 400", async () => {
  for (const [path, status] of [
    ["/products/missing", 404],
    ["//other.example/", 400],
  ] as const) {
    const response = await fetch(`${SHOP}/og-image?path=${encodeURIComponent(path)}`);
    expect([response.status, response.headers.get("Server-Timing")]).toEqual([status, null]);
  }
});

test("/previews shows every card", async ({ page }) => {
  await page.goto("/previews");
  expect(
    await page
      .locator(".tiles img")
      .evaluateAll((images: HTMLImageElement[]) => images.map(({ naturalWidth }) => naturalWidth)),
  ).toEqual(Array(6).fill(1200));
});

test("the client bundle holds no renderer, no zod and no inspector", () => {
  const folder = join(ROOT, "examples/remix-store/build/client/assets");
  const code = readdirSync(folder)
    .map((file) => readFileSync(join(folder, file), "utf8"))
    .join();
  expect(code).toContain("masthead:card");
  expect(
    code.match(/satori|resvg|sharp|zod|masthead-inspector|masthead:page|title-missing/gi),
  ).toBeNull();
});

test("outside parsers read robots.txt and the sitemap", async () => {
  const robots = robotsParser(
    `${SHOP}/robots.txt`,
    await (await fetch(`${SHOP}/robots.txt`)).text(),
  );
  expect([
    robots.isAllowed(`${SHOP}/og-image`, "Twitterbot"),
    robots.isAllowed(`${SHOP}/`, "GPTBot"),
  ]).toEqual([true, false]);
  const listed: string[] = [];
  const parser = sax.parser(true, { xmlns: true });
  parser.ontext = (text) => parser.tag?.name === "loc" && listed.push(text);
  parser.write(await (await fetch(robots.getSitemaps()[0])).text()).close();
  // Home, journal, 3 articles, 5 collection pages and 32 products, in two languages.
  expect([parser.error, listed.length, new Set(listed).size]).toEqual([null, 84, 84]);

  const account = await fetch(`${SHOP}/fr/account`, { redirect: "manual" });
  expect([account.status, listed.filter((url) => url.includes("account"))]).toEqual([302, []]);
});

test("a moved page takes one hop, in its language, and one that is gone shows the error page", async () => {
  const moved = await fetch(`${SHOP}/fr/blog/caring-for-wool/?a=1`, { redirect: "manual" });
  expect([moved.status, moved.headers.get("Location")]).toEqual([
    301,
    `${SHOP}/fr/journal/caring-for-wool?a=1`,
  ]);
  const gone = await fetch(`${SHOP}/products/gift-card`);
  expect([gone.status, await gone.text()]).toEqual([
    410,
    expect.stringContaining("Page not found"),
  ]);
});

test("a client navigation follows a move", async ({ page }) => {
  await page.goto("/");
  await hydrated(page);
  await page.evaluate("window.stays = true; __remixRouter.navigate('/blog/caring-for-wool')");
  await expect(page).toHaveURL("/journal/caring-for-wool");
  await expect(page.locator("h1")).toContainText(/wool/i);
  expect(await page.evaluate("window.stays")).toBe(true);
});

test("the head links to the feed of its language, which another parser reads", async ({ page }) => {
  await page.goto("/fr");
  const href = await page.locator('link[type="application/rss+xml"]').getAttribute("href");
  const feed = await new RssParser().parseURL(SHOP + href);
  expect(feed.items.map(({ link }) => link)).toEqual(
    Array(3).fill(expect.stringContaining(`${SHOP}/fr/journal/`)),
  );
});

test("the audit finds nothing, so the sitemap, the feeds and the pages agree", () => {
  const flags = ["--json", "--concurrency", "24", "--product-feed", "/products.xml"];
  const { pages, findings } = JSON.parse(
    execFileSync("npx", ["masthead", "audit", SHOP, ...flags], {
      cwd: ROOT,
      encoding: "utf8",
    }),
  );
  expect(findings).toEqual([]);
  expect(pages).toBeGreaterThan(84);
});
