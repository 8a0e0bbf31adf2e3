import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { ImageResponse } from "@masthead/og-image";
import { expect, test } from "@playwright/test";
import { Miniflare, Response as WorkerResponse } from "miniflare";
import sharp from "sharp";
import { bands, decode, type Picture } from "../../test/pixels.js";
import { SIZE, TEMPLATES } from "../fixtures/response-templates.js";
import { ROOT } from "../support/process.js";
import { workerOptions } from "../support/workerd.js";

const RELEASES = { "0.6.2": "vercel-og-0.6", "0.8.6": "vercel-og-0.8", "1.0.3": "@vercel/og" };
const photo = await bands().png().toBuffer();
const src = `data:image/png;base64,${photo.toString("base64")}`;
const realFetch = globalThis.fetch;

test.beforeAll(() => {
  // @vercel/og 1.0.3 expects `require` and `__dirname` from a bundler. The stub of `fetch` keeps
  // every release of it from loading fonts and emoji from a CDN.
  Object.assign(globalThis, {
    require: createRequire(import.meta.url),
    __dirname: join(ROOT, "node_modules/harfbuzzjs"),
    fetch: (url: string) =>
      `${url}`.startsWith("data:") ? realFetch(url) : Promise.reject(new Error("No network")),
  });
});

test.afterAll(() => {
  globalThis.fetch = realFetch;
  for (const name of ["require", "__dirname"]) Reflect.deleteProperty(globalThis, name);
});

async function drawReal(name: string, element: object): Promise<Picture> {
  const real = await import(name);
  return decode(new real.ImageResponse(element, SIZE));
}

/** Shrinks a picture until a shifted letter no longer shows, while a moved line or box still does. */
function coarse({ data, width, height }: Picture): Promise<Picture> {
  const small = sharp(data, { raw: { width, height, channels: 3 } }).resize(20);
  return small.png().toBuffer().then(decode);
}

for (const [vercelOg, name] of Object.entries(RELEASES)) {
  test(`on Node, templates come out as in @vercel/og ${vercelOg}`, async () => {
    for (const [template, draw] of Object.entries(TEMPLATES)) {
      const ours = await decode(new ImageResponse(draw(src), { ...SIZE, vercelOg }));
      const distance = ours.distance(await drawReal(name, draw(src)));
      expect.soft(distance, template).toBeLessThan(0.5);
    }
  });
}

test.describe("on workerd", () => {
  let workerd: Miniflare;
  const requested: string[] = [];

  test.beforeAll(async () => {
    const entry = { entryPoints: ["e2e/fixtures/response-worker.js"] };
    workerd = new Miniflare({
      ...(await workerOptions(join(ROOT, "e2e/build/response-worker"), entry)),
      outboundService({ url }) {
        requested.push(url);
        return new WorkerResponse(photo);
      },
    });
  });
  test.afterAll(() => workerd.dispose());

  async function draw(query: Record<string, string>, font?: Buffer) {
    const response = await workerd.dispatchFetch(`http://worker/?${new URLSearchParams(query)}`, {
      method: "POST",
      body: font,
    });
    const errors = decodeURI(response.headers.get("X-Errors") ?? "");
    return { ...(await decode(new Uint8Array(await response.arrayBuffer()))), errors };
  }

  test("templates come out close to @vercel/og, and the other engine is reported", async () => {
    for (const [template, element] of Object.entries(TEMPLATES)) {
      const ours = await draw({ template, src: "https://cdn.example/a.png" });
      const real = await drawReal("vercel-og-0.8", element(src));
      const distance = (await coarse(ours)).distance(await coarse(real));
      expect.soft(distance, template).toBeLessThan(2);
      expect(ours.errors).toContain("drawn by Takumi");
    }
  });

  test("each response has its own font, which may be a WOFF", async () => {
    const template = "a fragment, which is a row";
    const files = "node_modules/@fontsource/noto-sans-thai/files/noto-sans-thai-latin";
    const ink = async (weight: number) =>
      (await draw({ template }, readFileSync(join(ROOT, `${files}-${weight}-normal.woff`)))).count(
        "black",
      );
    const [bold, thin] = await Promise.all([ink(900), ink(200)]);
    expect(bold).toBeGreaterThan(2 * thin);
  });

  test("a character that no font has is reported", async () => {
    expect((await draw({ text: "Hat 帽子" })).errors).toContain('No font has "帽子"');
  });

  test("a Worker that returns one sends a failure as a 500, and a missing photo for a minute", async () => {
    async function answer(query: Record<string, string>): Promise<[number, string | null]> {
      const url = `http://worker/?${new URLSearchParams({ ...query, direct: "" })}`;
      const response = await workerd.dispatchFetch(url);
      await response.arrayBuffer();
      return [response.status, response.headers.get("Cache-Control")];
    }
    const template = "a round photo and an icon on a gradient";
    expect([
      await answer({ template, src: "https://cdn.example/a.png" }),
      await answer({ template, src: "/relative.png" }),
      await answer({ throws: "" }),
    ]).toEqual([
      [200, expect.stringContaining("max-age=31536000")],
      [200, "public, no-transform, max-age=60"],
      [500, null],
    ]);
  });

  test("a private address is refused", async () => {
    const template = "a round photo and an icon on a gradient";
    const { errors } = await draw({ template, src: "http://127.0.0.1:5200/a.png" });
    expect(errors).toContain("has a private address");
    expect(requested.join()).not.toContain("127.0.0.1");
  });
});
