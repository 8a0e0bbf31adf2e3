import { json } from "node:stream/consumers";
import { createIndexNow, type IndexNowOptions } from "@masthead/seo/feeds";
import { afterEach, expect, test, vi } from "vitest";
import { serve } from "../../../../../test/serve.js";
import { ORIGIN } from "../../../test/page.js";

const KEY = "0123456789abcdef";

afterEach(() => void vi.unstubAllEnvs());

/** A mock engine on loopback. It gives these statuses in turn, and then 200. */
async function engine(options: Partial<IndexNowOptions>, statuses: number[] = [], wait = "0") {
  const batches: Array<{ urlList: string[] }> = [];
  const warnings: string[] = [];
  const { origin } = await serve(async (request, response) => {
    batches.push((await json(request)) as { urlList: string[] });
    response.writeHead(statuses.shift() ?? 200, { "Retry-After": wait, Location: "/" }).end();
  });
  const indexNow = createIndexNow({
    origin: ORIGIN,
    key: KEY,
    endpoint: `${origin}/indexnow`,
    onWarning: (message) => warnings.push(message),
    ...options,
  });
  return { ...indexNow, batches, warnings };
}

const paths = (count: number): string[] => Array.from({ length: count }, (_, at) => `/${at}`);

test("it submits each canonical URL once, and no other site's", async () => {
  const { submit, batches, warnings } = await engine({ basename: "/shop" });
  const result = await submit([
    "/shop/a/?utm_source=x",
    new URL(`${ORIGIN}/shop/a`),
    "https://other.example/b",
  ]);
  const urlList = [`${ORIGIN}/shop/a`];
  expect(batches).toEqual([
    { host: "shop.example", key: KEY, keyLocation: `${ORIGIN}/shop/${KEY}.txt`, urlList },
  ]);
  expect(result).toMatchObject({
    submitted: urlList,
    failed: [{ urls: ["https://other.example/b"] }],
  });
  expect(warnings).toEqual([expect.stringContaining("other.example")]);
});

test("a batch has at most 10,000 URLs, and an empty list makes no request", async () => {
  const { submit, batches } = await engine({}, [202]);
  await submit([]);
  expect((await submit(paths(10_001))).submitted).toHaveLength(10_001);
  expect(batches.map(({ urlList }) => urlList.length)).toEqual([10_000, 1]);
});

test.each([
  [400, "could not read", 1],
  [422, "not on shop.example", 1],
  [403, "did not find the key at https://shop.example/<key>.txt", 0],
  [301, "answered 301", 0],
  [500, "answered 500", 0],
])("%i is explained, and not retried", async (status, reason, laterUrls) => {
  const { submit, batches, warnings } = await engine({}, [status]);
  const { submitted, failed } = await submit(paths(10_001));
  expect(failed).toMatchObject([{ status, reason: expect.stringContaining(reason) }]);
  expect([submitted.length, failed[0]?.urls.length]).toEqual([laterUrls, 10_001 - laterUrls]);
  expect(batches).toHaveLength(1 + laterUrls);
  expect(warnings.join()).not.toContain(KEY);
});

test("429 is retried three times", async () => {
  const recovers = await engine({}, [429, 429, 429]);
  expect((await recovers.submit("/a")).submitted).toEqual([`${ORIGIN}/a`]);

  const refuses = await engine({}, [429, 429, 429, 429]);
  expect((await refuses.submit("/a")).failed).toMatchObject([{ status: 429 }]);
  expect(refuses.batches).toHaveLength(4);
});

test("429 with a long wait is not retried", async () => {
  const { submit, batches } = await engine({}, [429], "3600");
  expect((await submit("/a")).failed).toMatchObject([{ status: 429 }]);
  expect(batches).toHaveLength(1);
});

test("a fetch that fails is in the result", async () => {
  const fetch = vi.fn<(request: Request) => Promise<Response>>(() =>
    Promise.reject(new Error("No network")),
  );
  const { failed } = await (await engine({ fetch })).submit("/a");
  expect(failed[0]?.reason).toContain("No network");
  expect(fetch.mock.calls[0]?.[0].method).toBe("POST");
});

test("a preview deployment submits nothing, and nor does a site with no key", async () => {
  const flagged = await engine({ noIndex: true });
  expect((await flagged.submit("/a")).skipped).toBe("preview");

  const keyless = await engine({ key: undefined });
  expect((await keyless.submit("/a")).failed).toMatchObject([{ reason: "`key` is not set" }]);

  vi.stubEnv("VERCEL_ENV", "preview");
  const hosted = await engine({});
  expect((await hosted.submit("/a")).skipped).toBe("preview");
  expect([flagged, keyless, hosted].flatMap(({ batches }) => batches)).toEqual([]);
});

test("the loader gives the key at its own path alone", async () => {
  const get = async (path: string, options = {}): Promise<Response> =>
    (await engine(options)).loader({ request: new Request(ORIGIN + path) });
  expect(await (await get(`/${KEY}.txt`)).text()).toBe(KEY);
  expect((await get("/guess.txt")).status).toBe(404);
  expect(await (await get("/indexnow.txt", { keyPath: "/indexnow.txt" })).text()).toBe(KEY);
});

test("a key that engines would refuse is refused at once", () => {
  expect(() => createIndexNow({ key: "short" })).toThrow(/key.*8 to 128/);
});
