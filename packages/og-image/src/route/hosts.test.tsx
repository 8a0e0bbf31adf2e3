import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createOgImage } from "@masthead/og-image";
import { redisCache } from "@masthead/og-image/redis";
import { defineSite, getSeoMeta } from "@masthead/seo";
import { createRobotsTxt, getCanonicalRedirect } from "@masthead/seo/server";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { scratchFolder } from "../../../../test/folder.js";
import { decode } from "../../../../test/pixels.js";
import { cacheStatus, createSite, htmlOf, ORIGIN, workersOf } from "../../test/setup.js";

const OTHER = "https://boutique.example";

afterEach(() => void vi.unstubAllEnvs());

/** A route whose every page is titled by its own URL. */
function serveDomains(options: Parameters<typeof createOgImage>[0]) {
  const tagsOf = (href: string) =>
    getSeoMeta({ origin: new URL(href).origin, url: href, title: href, shareImage: true });
  const site = createSite({
    fetch: ({ url }) =>
      new Response(htmlOf(tagsOf(url)), { headers: { "Content-Type": "text/html" } }),
    ...options,
  });
  const isCardOf = async (response: Response, title: string) =>
    (await decode(response)).distance(
      await site.card("page", { title }, { request: new Request(title) }),
    ) === 0;
  const imageOf = (href: string) =>
    `${tagsOf(href).find((tag) => tag.property === "og:image")?.content}`;
  return { ...site, isCardOf, imageOf };
}

describe("several domains", () => {
  test("one never gets another's card, whatever the URL, from memory or the store", async () => {
    const stored = new Map<string, Uint8Array>();
    const cache = {
      get: async (key: string) => stored.get(key),
      set: async (key: string, value: Uint8Array) => stored.set(key, value),
    };
    for (const restart of [false, true]) {
      const { og, get, imageOf, isCardOf } = serveDomains({ origin: [ORIGIN, OTHER], cache });
      const first = imageOf(`${ORIGIN}/a`);
      const urls = [first, first.replace(ORIGIN, OTHER), `${ORIGIN}/og-image`, `${OTHER}/og-image`];
      const titles = [`${ORIGIN}/a`, `${OTHER}/a`, `${ORIGIN}/`, `${OTHER}/`];
      const responses = await Promise.all(urls.map((url) => get(url)));
      expect(cacheStatus(responses[0])).toBe(restart ? "store" : "miss");
      for (const [index, response] of responses.entries())
        expect(await isCardOf(response, titles[index]), urls[index]).toBe(true);
      expect(await isCardOf(await get(`${urls[1]}&site=${ORIGIN}`), titles[1])).toBe(true);
      await og.close();
    }
  });

  test("the route chooses the origin that @masthead/seo does", async () => {
    vi.stubEnv("ORIGIN", "https://variable.example");
    const hosts = fc.constantFrom(
      "a.example",
      "a.example:8443",
      "B.example",
      "c.example",
      "[::1]:80",
    );
    const origins = fc.array(fc.option(hosts.map((host) => `https://${host}`)), { maxLength: 4 });
    const forwarding = fc.dictionary(
      fc.constantFrom("X-Forwarded-Host", "Forwarded"),
      fc.oneof(
        hosts,
        hosts.map((host) => `host="${host}"`),
        fc.string(),
      ),
    );
    await fc.assert(
      fc.asyncProperty(
        origins,
        hosts,
        forwarding,
        fc.boolean(),
        async (origin, host, headers, dev) => {
          vi.stubEnv("NODE_ENV", dev ? "development" : "production");
          const request = new Request(`http://${host}/`, { headers });
          const site = defineSite({ origin });
          const url = await createOgImage({ ...site, secrets: ["a"] }).url(
            "page",
            { title: "A" },
            { request },
          );
          expect(await (await createRobotsTxt(site)({ request })).text()).toContain(
            `Sitemap: ${new URL(url).origin}/sitemap.xml`,
          );
        },
      ),
      { seed: 20261220, numRuns: 200 },
    );
  });

  test("a second domain that is not listed is reported once", async () => {
    const { get, imageOf, errors } = serveDomains({ origin: ORIGIN });
    await get(imageOf(`${ORIGIN}/a`).replace(ORIGIN, "https://proxy.example"));
    expect(errors).toEqual([]);
    for (const path of ["/a", "/b"]) await get(imageOf(OTHER + path));
    expect(errors).toEqual([expect.stringContaining("list them all")]);
  });

  test("a separate service takes the domain from the URL, if it is listed", async () => {
    const path = "https://cards.example/og";
    const { og, get, isCardOf } = serveDomains({
      ...defineSite({ origin: [ORIGIN, OTHER], siteName: "A", shareImage: { path } }),
      secrets: ["a"],
    });
    expect(await isCardOf(await get(`${path}?path=/a&site=${OTHER}`), `${OTHER}/a`)).toBe(true);
    expect(await isCardOf(await get(`${path}?site=https://forged.example`), `${ORIGIN}/`)).toBe(
      true,
    );
    expect(await og.url("page", { title: "A" })).toContain(`${path}?card=`);
  });
});

test("a site's own fields pass as options, and a mistyped option does not", () => {
  const site = defineSite({ siteName: "A", trailingSlash: true, noIndex: true });
  expect(() => createOgImage({ ...site, imageHost: [] } as never)).toThrow(/key: "imageHost"$/);
});

test("variables that are not set stop nothing, and are reported when they are needed", async () => {
  const unset = process.env.NO_SUCH_VARIABLE;
  const site = createSite(
    { origin: unset, secrets: [unset], version: "", cache: redisCache({ url: unset }) },
    { "/a": { title: "A" } },
  );
  for (const path of ["/a", "/a"]) {
    const response = await site.get(site.addressOf(path));
    expect(response.headers.get("Cache-Control")).toBe("public, max-age=60");
  }
  expect(site.requests).toEqual([]);
  expect(site.errors).toEqual([
    expect.stringContaining("no `url`"),
    expect.stringContaining("ORIGIN"),
  ]);
  await expect(site.og.url("page", { title: "A" })).rejects.toThrow("`secrets`");

  vi.stubEnv("ORIGIN", ORIGIN);
  expect((await site.get(site.addressOf("/a"))).headers.get("Cache-Control")).toContain(
    "immutable",
  );
});

describe("an origin that redirects", () => {
  const redirect = (Location: string) => new Response(null, { status: 301, headers: { Location } });

  test.each(["https://www.shop.example", OTHER])("to %s is reported once", async (target) => {
    const asked: string[] = [];
    const { get, errors } = createSite({
      fetch: ({ url }) => (asked.push(url), redirect(url.replace(ORIGIN, target))),
    });
    for (const path of ["/a", "/b"]) expect((await get(`/og-image?path=${path}`)).status).toBe(404);
    expect(errors).toEqual([expect.stringContaining(`or the variable ORIGIN, to ${target}`)]);
    expect(asked.filter((url) => !url.startsWith(ORIGIN))).toEqual([]);
  });

  test("is not inferred from one page that has moved, or from a sign-in service", async () => {
    const { get, errors } = createSite(
      {},
      {
        "/": { title: "Home" },
        "/moved": () => redirect(`${OTHER}/moved`),
        "/account": () => redirect("https://login.example/authorize"),
      },
    );
    for (const path of ["/moved", "/account"])
      expect((await get(`/og-image?path=${path}`)).status).toBe(404);
    expect(errors).toEqual([]);
  });
});

describe("a prerender", () => {
  test("is recognised by the same rules as in @masthead/seo", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const { get } = createSite({ defaultCard: { template: "page", props: { title: "Shop" } } });
    const headerSets: Array<Record<string, string>> = [
      {},
      { Host: "localhost" },
      { Host: "localhost", "X-React-Router-Prerender": "yes" },
      { Host: "localhost", "X-React-Router-Prerender": "no" },
    ];
    const verdicts = new Set<boolean>();
    for (const variable of [undefined, "", "no", "yes"])
      for (const origin of ["http://localhost", "http://localhost:3000", ORIGIN])
        for (const headers of headerSets) {
          vi.stubEnv("IS_RR_BUILD_REQUEST", variable);
          // A build is never redirected, and its default card is short-lived.
          const request = new Request(`${origin}/a/`, { headers });
          const bySeo = !getCanonicalRedirect(request, { origin: ORIGIN });
          const response = await get(`${origin}/og-image`, { headers });
          const byRoute = response.headers.get("Cache-Control") === "public, max-age=60";
          expect(byRoute, JSON.stringify([variable, origin, headers])).toBe(bySeo);
          verdicts.add(bySeo);
        }
    expect(verdicts.size).toBe(2);
    warn.mockRestore();
  });

  test("is never a request for a signed URL", async () => {
    const { og, get } = createSite({ origin: "http://localhost", secrets: ["a secret"] });
    const response = await get(await og.url("page", { title: "Signed" }));
    expect(response.headers.get("Cache-Control")).toContain("immutable");
  });
});

describe("when no card can be drawn", () => {
  const pages = {
    "/": { title: "Home", media: "/home.jpg" },
    "/a": { title: "A", media: "https://cdn.example/a.jpg" },
    "/b": { title: "B" },
  };

  test.each([
    [{ fonts: ["@fontsource/not-installed"] }, "npm install @fontsource/not-installed"],
    [{ fonts: [{ name: "Lost", path: "no-such-font.ttf" }] }, 'the font "Lost" cannot be read'],
    [{ engine: { name: "takumi", packages: ["not-installed"] } }, "npm install not-installed"],
  ] as const)(
    "%j: crawlers get the page's own image, and onError hears once",
    async (options, remedy) => {
      const site = createSite(options, pages);
      expect(site.errors).toEqual([]);
      const urls = [site.addressOf("/a"), "/og-image", site.addressOf("/b")];
      const responses = await Promise.all(urls.map((url) => site.get(url)));
      expect(
        responses.map(({ status, headers }) => [
          status,
          headers.get("Location"),
          headers.get("Cache-Control"),
        ]),
      ).toEqual([
        [302, "https://cdn.example/a.jpg", "public, max-age=60"],
        [302, `${ORIGIN}/home.jpg`, "public, max-age=60"],
        [500, null, "no-store"],
      ]);
      await expect(site.card("page", { title: "A" })).rejects.toThrow(remedy);
      expect(site.errors).toEqual([expect.stringContaining(remedy)]);
      expect(workersOf()).toEqual([]);
    },
  );

  test.each([
    ["starts no process", undefined, "ENOENT"],
    ["ends each process at once", "exit 1", "exit code 1"],
    [
      "loads no native module",
      `exec "${process.execPath}" --no-addons "$@"`,
      "the engine does not load",
    ],
  ])("a host that %s", (_, script, cause) => {
    const node = join(scratchFolder(), "node");
    if (script) writeFileSync(node, `#!/bin/sh\n${script}`, { mode: 0o755 });
    const code = `import { createOgImage } from "@masthead/og-image";
      process.execPath = "${node}";
      const defaultCard = { props: { title: "A", image: "https://cdn.example/a.jpg" } };
      const og = createOgImage({ origin: "${ORIGIN}", defaultCard, onError: ({ message }) => console.log(message) });
      for (const turn of [1, 2]) console.log((await og.loader({ request: new Request("${ORIGIN}/og-image") })).status);`;
    const { stdout, status } = spawnSync(process.execPath, ["--input-type=module", "-e", code], {
      cwd: import.meta.dirname,
      encoding: "utf8",
    });
    expect([status, stdout.trim().split("\n").slice(-3)]).toEqual([
      0,
      [
        expect.stringMatching(`^Cards cannot be drawn.*${cause}.*must allow child processes`),
        "302",
        "302",
      ],
    ]);
  });
});
