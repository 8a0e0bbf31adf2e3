import { expect, test } from "vitest";
import { listen } from "../../../test/page.js";
import { manifest, open, parse } from "../../../test/sitemap.js";

const lists = (getSitemapEntries: (request: Request) => unknown) => ({
  handle: { getSitemapEntries },
});

const routes = manifest(
  {},
  {
    about: {},
    login: lists(() => null),
    settings: lists(async () => []),
    home: lists(() => [{ route: "", priority: 1 }]),
    "posts/:slug": lists(async (request) => [
      { route: `/posts${new URL(request.url).pathname.slice(0, 4)}`, lastmod: "2024-05-01" },
      null,
      { route: "/posts/tea", changefreq: "weekly" },
    ]),
  },
);
const PATHS = ["/about", "/", "/posts/sit", "/posts/tea"];

test("a route with remix-seo's getSitemapEntries is listed as that says, and not at all for null", async () => {
  const { paths, texts } = await parse(open({ routes })());
  expect(paths).toEqual(PATHS);
  expect([texts.lastmod, texts.changefreq, texts.priority.map(Number)]).toEqual([
    ["2024-05-01"],
    ["weekly"],
    [1],
  ]);
});

test("its entries are in the parts of an index too", async () => {
  const get = open({ routes, partSize: 2 });
  const parts = await Promise.all((await parse(get())).loc.map((url) => parse(get(url))));
  expect(parts.flatMap(({ paths }) => paths)).toEqual(PATHS);
});

test("one that fails gives no sitemap that looks whole", async () => {
  const errors = listen("error");
  const failing = manifest(
    {},
    { about: {}, ":slug": lists(() => Promise.reject(new Error("No db"))) },
  );
  expect((await open({ routes: failing })()).status).toBe(500);
  expect(errors()).toContain("No db");
});
