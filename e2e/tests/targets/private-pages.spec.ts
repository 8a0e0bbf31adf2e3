import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { get, type RequestOptions } from "node:http";
import { join } from "node:path";
import { text as readText } from "node:stream/consumers";
import { expect } from "@playwright/test";
import { imageAddress } from "../../support/head.js";
import { ROOT, withServer } from "../../support/process.js";
import { hasRedis, withRedis, type Redis } from "../../support/redis.js";
import { test, type App } from "../../support/target.js";

test.describe.configure({ mode: "serial", timeout: 300_000 });
test.skip(!hasRedis, "redis-server is not on PATH");

const CRAWLER = { "User-Agent": "facebookexternalhit/1.1" };

let app: App;
/** The URLs of the two servers. The first is the site's origin. */
let servers: string[];

test.beforeAll(async ({ newApp }) => {
  test.setTimeout(300_000);
  app = await newApp("react-router-7");
  servers = [app.origin, app.service].map((url) => url.replace("localhost", "127.0.0.1"));
  app.overlay("private-pages");
  app.edit(
    "app/routes.ts",
    'route("about"',
    'route("pages/:name", "routes/page.tsx"), route("about"',
  );
  app.edit("app/entry.server.tsx", "{ request }", "{ request, og }");
  app.edit("app/entry.server.tsx", "import", 'import { og } from "~/og.server";\nimport');
  symlinkSync(join(ROOT, "node_modules/ioredis"), join(app.folder, "node_modules/ioredis"));
  app.run("npm run build");
});

test.afterAll(() => app.remove("node_modules/ioredis"));

/** Runs both servers. `use` is given all that they have printed. */
async function withServers(
  redis: Redis,
  env: Record<string, string>,
  use: (output: () => string) => Promise<void>,
): Promise<void> {
  const shared = { ...env, NODE_ENV: "production", ORIGIN: servers[0], REDIS_URL: redis.url };
  const serve = (url: string, next: Parameters<typeof withServer>[4]) =>
    withServer(
      "exec node server.js",
      app.folder,
      { ...shared, PORT: new URL(url).port },
      `${url}/robots.txt`,
      next,
    );
  await serve(servers[0], (first) =>
    serve(servers[1], (second) => use(() => first.output() + second.output())),
  );
}

/** Views a page that answers 200, and gives its HTML. */
async function view(path: string, options: RequestOptions = {}): Promise<string> {
  const [response] = await once(get(servers[0] + path, options), "response");
  expect(response.statusCode).toBe(200);
  return readText(response);
}

/** What each server answers for an image URL. */
async function ask(image: string): Promise<Response[]> {
  const responses = [];
  for (const server of servers) responses.push(await fetch(image.replace(servers[0], server)));
  return responses;
}

const statuses = async (image: string) => (await ask(image)).map(({ status }) => status);
const etags = async (image: string) => (await ask(image)).map(({ headers }) => headers.get("ETag"));

test("a page behind an IP rule or a proxy's header has no card", () =>
  withRedis((redis) =>
    withServers(redis, {}, async () => {
      for (const agent of [CRAWLER, {}]) {
        const pages = [
          await view("/pages/office", { localAddress: "127.0.0.2", headers: agent }),
          await view("/pages/members", { headers: { ...agent, "Remote-Groups": "staff" } }),
        ];
        for (const html of pages) expect(await statuses(imageAddress(html))).toEqual([404, 404]);
      }
      // A public page's card is then the only one in the store.
      expect(await statuses(imageAddress(await view("/pages/open")))).toEqual([200, 200]);
      await expect.poll(() => redis.count('"title":"open"')).toBe(1);
      expect([redis.count("image/png"), redis.count("office"), redis.count("members")]).toEqual([
        1, 0, 0,
      ]);
    }),
  ));

test("words that a page repeats from a header or from `page` reach no card", () =>
  withRedis((redis) =>
    withServers(redis, {}, async () => {
      const pages = [
        await view("/pages/shop", { headers: { ...CRAWLER, "CF-IPCity": "closing down" } }),
        await view("/pages/shop?page=closing+down", { headers: CRAWLER }),
      ];
      const served = [];
      for (const html of pages) {
        expect(html).toContain("<title>shop closing down");
        served.push(...(await etags(imageAddress(html))));
      }
      const [plain] = await etags(imageAddress(await view("/pages/shop")));
      const [second] = await etags(imageAddress(await view("/pages/shop?page=2")));
      expect(served).toEqual(Array(4).fill(plain));
      expect(second).not.toBe(plain);
      expect(redis.count("closing")).toBe(0);
    }),
  ));

test("a link preview costs one more render, and an ordinary view none", () =>
  withRedis((redis) =>
    withServers(redis, {}, async (output) => {
      await view("/pages/viewed");
      const image = imageAddress(await view("/pages/shared", { headers: CRAWLER }));
      await expect.poll(() => redis.count('"title":"shared"')).toBe(1);
      const timings = (await ask(image)).map(({ headers }) => headers.get("Server-Timing"));
      expect(timings).toEqual(["cache;desc=hit", expect.stringContaining("cache;desc=store")]);
      expect(output().match(/(?<=Rendered )\w+/g)).toEqual(["viewed", "shared", "shared"]);
    }),
  ));

test("og.forget takes a card off both servers, and it stays gone after a restart", () =>
  withRedis(async (redis) => {
    let image = "";
    await withServers(redis, {}, async () => {
      image = imageAddress(await view("/pages/recalled", { headers: CRAWLER }));
      expect(await statuses(image)).toEqual([200, 200]);
      await expect.poll(() => redis.count('"title":"recalled"')).toBe(1);

      await fetch(`${servers[1]}/pages/recalled`, { method: "POST" });
      expect((await statuses(image))[1]).toBe(404);
      await expect.poll(() => statuses(image)).toEqual([404, 404]);
      expect([redis.count("image/png"), redis.count("recalled")]).toEqual([0, 0]);
    });
    await withServers(redis, {}, async () => expect(await statuses(image)).toEqual([404, 404]));
  }));

test("with no og.forget, a card outlasts its page's outage and not its removal", () =>
  withRedis((redis) =>
    withServers(redis, { RECHECK_TIME: "500" }, async (output) => {
      const image = imageAddress(await view("/pages/retired"));
      const card = await etags(image);
      await expect.poll(() => redis.count('"title":"retired"')).toBe(1);

      app.write("retired.status", "503");
      await expect
        .poll(async () => (await etags(image), output().split("it answered 503").length))
        .toBeGreaterThan(4);
      expect(await etags(image)).toEqual(card);

      app.write("retired.status", "404");
      await expect.poll(() => statuses(image)).toEqual([404, 404]);
      expect([redis.count("image/png"), redis.count("retired")]).toEqual([0, 0]);
    }),
  ));
