import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { Miniflare, Response as WorkerResponse } from "miniflare";
import sharp from "sharp";
import { bands, bandsSvg, decode, photoColumn, WHOLE_PHOTO } from "../../test/pixels.js";
import { imageAddress } from "../support/head.js";
import { ROOT } from "../support/process.js";
import { bundleWorker, workerOptions } from "../support/workerd.js";

const PUBLIC = "https://shop.example";
const outdir = join(ROOT, "e2e/build/worker");
const assets: Record<string, Uint8Array | string> = {};
let workerd: Miniflare;

const get = async (address: string) =>
  (await workerd.dispatchFetch(new URL(address, PUBLIC), {
    redirect: "manual",
  })) as unknown as Response;
const fresh = (props: Record<string, string>) => get(`/fresh?${new URLSearchParams(props)}`);

test.beforeAll(async () => {
  Object.assign(assets, {
    "/shop/photo.png": await bands().png().toBuffer(),
    "/a.jpg": await bands(1600, 2000).jpeg().toBuffer(),
    "/rotated.jpg": await sharp(await bands().rotate(-90).png().toBuffer())
      .withMetadata({ orientation: 6 })
      .jpeg()
      .toBuffer(),
    "/a.webp": await bands().webp().toBuffer(),
    "/a.gif": await bands().gif().toBuffer(),
    "/a.avif": await bands().avif().toBuffer(),
    "/a.svg": bandsSvg(),
    "/white.svg":
      '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="500"><circle cx="200" cy="250" r="150" fill="#fff"/></svg>',
    "/thai.woff2": readFileSync(
      join(
        ROOT,
        "node_modules/@fontsource/noto-sans-thai/files/noto-sans-thai-thai-700-normal.woff2",
      ),
    ),
    "/cut.png": (await bands().png().toBuffer()).subarray(0, 300),
    "/emoji/1f1eb-1f1f7.svg": readFileSync(join(ROOT, "node_modules/@twemoji/svg/1f1eb-1f1f7.svg")),
  });
  const workersEntry = join(
    ROOT,
    "e2e/fixtures/react-router-7/node_modules/@masthead/og-image/dist/workers.js",
  );
  const options = await workerOptions(outdir, {
    entryPoints: ["e2e/fixtures/worker.js"],
    alias: { "@masthead/og-image": workersEntry, "@masthead/og-image/workers": workersEntry },
  });
  workerd = new Miniflare({
    ...options,
    outboundService: () =>
      new WorkerResponse("A Worker cannot fetch its own host", { status: 522 }),
    serviceBindings: {
      ASSETS({ url }) {
        const file = assets[new URL(url).pathname];
        return new WorkerResponse(file, { status: file ? 200 : 404 });
      },
    },
  });
});

test.afterAll(() => workerd.dispose());

test("the head, headers, redirect, sitemap and robots.txt, with no Node compatibility flag", async () => {
  const page = await get("/shop/hats");
  expect(page.headers.get("Link")).toContain(`<${PUBLIC}/shop/hats>; rel="canonical"`);
  expect(await page.text()).toContain("<title>Hats | Acme</title>");
  expect((await get("/shop/hats/")).status).toBe(301);
  expect(await (await get("/shop/sitemap.xml")).text()).toMatch(
    /<loc>https:\/\/shop.example\/shop\/hats<\/loc>[^]*<\/urlset>/,
  );
  expect(await (await get("/shop/robots.txt")).text()).toContain(
    `Sitemap: ${PUBLIC}/shop/sitemap.xml`,
  );
});

test("moved pages, feeds and IndexNow", async () => {
  const moved = await get("/shop/old/item/hat");
  expect(moved.headers.get("Location")).toBe(`${PUBLIC}/shop/products/hat`);
  expect(await (await get("/shop/feeds/articles")).text()).toContain(
    `href=&quot;${PUBLIC}/shop/products/hat&quot;`,
  );
  expect(await (await get("/shop/feeds/products")).text()).toMatch(/3\.00 EUR[^]*<\/rss>/);
  expect(await (await get("/shop/feeds/submit")).json()).toMatchObject({
    submitted: [`${PUBLIC}/shop/hats`],
  });
});

test("a page's card has its photo, and is cached", async () => {
  const address = imageAddress(await (await get("/shop/products/hat")).text());
  const card = await decode(await get(address));
  expect([card.width, card.height, card.format, photoColumn(card)]).toEqual([
    1200,
    630,
    "jpeg",
    WHOLE_PHOTO,
  ]);
  expect(card.count("black", [0, 150, 690, 330])).toBeGreaterThan(3000);
  expect((await get(address)).headers.get("Server-Timing")).toContain("desc=hit");
});

test("with nothing in memory, a second request is served from the Cache API", async () => {
  const first = await fresh({ title: "Zażółć 🇫🇷" });
  const second = await fresh({ title: "Zażółć 🇫🇷" });
  expect([first, second].map(({ headers }) => headers.get("Server-Timing")?.split(",")[0])).toEqual(
    ["cache;desc=miss", "cache;desc=store"],
  );
  expect([(await decode(second)).count("blue") > 500, first.headers.get("X-Errors")]).toEqual([
    true,
    "",
  ]);
});

test("photo formats, and what is reported", async () => {
  for (const image of ["/a.jpg", "/rotated.jpg", "/a.webp", "/a.gif", "/a.svg"]) {
    expect(photoColumn(await decode(await fresh({ title: "A", image }))), image).toEqual(
      WHOLE_PHOTO,
    );
  }
  for (const [props, cause] of [
    [{ image: "/a.avif" }, "no readable JPEG"],
    [{ image: "/cut.png" }, "no readable JPEG"],
    [{ title: "帽子" }, "Pass a font file"],
  ] as const) {
    const response = await fresh({ title: "A", ...props });
    expect([response.status, decodeURI(response.headers.get("X-Errors") ?? "")]).toEqual([
      200,
      expect.stringContaining(cause),
    ]);
  }
});

test("a cut-out gets a backdrop, and a long word is shrunk to one line", async () => {
  const card = await decode(
    await fresh({ title: "Winterfunktionsunterwäsche", image: "/white.svg" }),
  );
  expect([card.colour(948, 315), card.rgb(948, 40)[1] < 110]).toEqual(["white", true]);
  const rows = Array.from({ length: 630 }, (_, y) => card.count("black", [60, y, 600, 1])).filter(
    Boolean,
  );
  expect(rows.length).toEqual(expect.closeTo(30, -1.4));
});

test("Thai breaks between words", async () => {
  const thai = async (title: string) => decode(await fresh({ title, image: "/a.jpg" }));
  const words = ["หมวก", "สำหรับ", "อากาศ", "หนาว", "และ", "สบาย", "ทุก", "เวลา"];
  expect((await thai(words.join(""))).distance(await thai(words.join("\u200b")))).toBe(0);
  expect((await thai(words.join(""))).count("black")).toBeGreaterThan(5000);
});

test("with no `emoji`, one is left out and reported, and the card is not kept for long", async () => {
  const [lacking, plain] = [
    await fresh({ title: "Hat🧢", noEmoji: "1" }),
    await fresh({ title: "Hat" }),
  ];
  expect(decodeURI(lacking.headers.get("X-Errors") ?? "")).toContain("emoji: twemoji");
  expect(lacking.headers.get("Cache-Control")).toBe("public, max-age=60");
  expect((await decode(lacking)).distance(await decode(plain))).toBe(0);
});

test("a Worker that cannot reach its own host is told the flag", async () => {
  const response = await fresh({ title: "B", image: "/a.jpg", noFetch: "1" });
  expect(decodeURI(response.headers.get("X-Errors") ?? "")).toContain(
    "global_fetch_strictly_public",
  );
});

test("the Workers build stays under 3 MB gzipped", async () => {
  const { outputFiles = [] } = await bundleWorker(outdir, {
    stdin: { contents: 'export * from "@masthead/og-image/workers"', resolveDir: ROOT },
    write: false,
  });
  const size = outputFiles.reduce((sum, { contents }) => sum + gzipSync(contents).length, 0);
  console.log(`@masthead/og-image/workers: ${(size / 1e6).toFixed(2)} MB gzipped`);
  expect([outputFiles.length, size < 3e6]).toEqual([2, true]);
});
