import { getSeoMeta, type SeoConfig } from "@masthead/seo";
import { createSitemap } from "@masthead/seo/server";
import fc from "fast-check";
import { expect, test } from "vitest";
import { headOf, listen, ORIGIN, renderPage, SEED } from "../../test/page.js";

const page = (path: string, seo: SeoConfig = {}, options = {}) =>
  renderPage(path, [{ seo: { origin: ORIGIN } }, { path: "*", seo }], options);

test.each<[string, SeoConfig, string]>([
  ["/hats", {}, "/hats"],
  ["/hats/", {}, "/hats"],
  ["/hats?utm_source=x", {}, "/hats"],
  ["/hats?page=1", {}, "/hats"],
  ["/hats?x=1&page=2", {}, "/hats?page=2"],
  ["/hats?size=s&colour=red&page=2", { keepParams: ["size", "colour"] }, "/hats?colour=red&size=s"],
  ["/hats", { trailingSlash: true }, "/hats/"],
  ["/size-guide.pdf", { trailingSlash: true }, "/size-guide.pdf"],
  ["/café", {}, "/caf%C3%A9"],
  ["/caf%c3%a9", {}, "/caf%C3%A9"],
  ["/帽子", {}, "/%E5%B8%BD%E5%AD%90"],
  ["//other.example/a", {}, "//other.example/a"],
  ["/a", { url: "/hats/?page=2&x=1#top" }, "/hats?page=2"],
  ["/a", { url: "https://shop.example/a.data?_routes=x" }, "/a"],
  ["/a", { url: "/100%" }, "/100%25"],
  ["/a", { url: "http://10.0.0.7:3000/b" }, "/b"],
  ["/a", { url: "http://shop.example:8080/b" }, "/b"],
  ["/a", { url: "https://forged.example/a?page=2" }, "/a?page=2"],
  ["/a%2Db%7e", {}, "/a-b~"],
  ["/a%2Fb", {}, "/a%2Fb"],
  ["/people/jane.doe/", { trailingSlash: true }, "/people/jane.doe/"],
  ["/people/jane.doe", { trailingSlash: true }, "/people/jane.doe/"],
  ["/docs/package.json/", { trailingSlash: true }, "/docs/package.json/"],
  ["/c/hats", { url: "?page=2" }, "/c/hats?page=2"],
  ["/c/hats", { url: "./caps" }, "/c/caps"],
  ["/c/hats", { url: "www.shop.example/a" }, "/c/hats"],
  ["/a", { url: "/api/pandas.data" }, "/api/pandas.data"],
  ["/pandas.data", { url: "http://10.0.0.7:3000/pandas.data" }, "/pandas.data"],
  ["/pandas.data", { url: "http://10.0.0.7:3000/pandas.data.data" }, "/pandas.data"],
  ["/a", { url: "/a.data" }, "/a"],
  ["/", { url: "http://10.0.0.7:3000/_root.data" }, "/"],
  ["/a/", { url: "https://forged.example/a/_.data" }, "/a"],
  ["/a", { canonical: "/B/?v=42&page=1", url: "/c" }, "/B/?v=42&page=1"],
  ["/a", { canonical: "?v=42" }, "/a?v=42"],
  ["/a", { canonical: "/帽子 >" }, "/%E5%B8%BD%E5%AD%90%20%3E"],
])("%s with %j is %s in the tag, og:url and the header", async (path, seo, expected) => {
  listen("warn");
  const head = await page(path, seo);
  expect([head.one("canonical"), head.one("og:url"), head.headers.get("Link")]).toEqual([
    ORIGIN + expected,
    ORIGIN + expected,
    `<${ORIGIN + expected}>; rel="canonical"`,
  ]);
});

test("a canonical may name another site's page, and the card stays here", async () => {
  const head = await page("/a", {
    url: "https://paper.example/story",
    title: "A",
    shareImage: true,
  });
  expect(head.one("canonical")).toBe("https://paper.example/story");
  expect(head.one("og:image")).toContain(`${ORIGIN}/og-image?path=%2Fa&`);
});

test.each<SeoConfig>([
  { url: "https://news.example/read.php?id=77" },
  { url: "https://news.example/a.data/" },
  { canonical: "https://news.example/a" },
])("%j, on another site, is unchanged", async (seo) => {
  expect((await page("/a", seo)).one("canonical")).toBe(seo.url ?? seo.canonical);
});

test("canonical: false leaves out the tag and the header, and the page keeps its URL", async () => {
  const head = await page("/a", { canonical: false, title: "A", shareImage: true });
  expect([head.one("canonical"), head.headers.get("Link"), head.one("og:url")]).toEqual([
    undefined,
    null,
    `${ORIGIN}/a`,
  ]);
  expect(head.one("og:image")).toContain("?path=%2Fa&");
});

test.each(["/other", false] as const)("canonical: %j is not inherited", async (canonical) => {
  const head = await renderPage("/a", [{ seo: { origin: ORIGIN, canonical } }, { path: "a" }]);
  expect(head.one("canonical")).toBe(`${ORIGIN}/a`);
});

test("a page's card is read from its exact canonical, whose query may choose the content", async () => {
  const head = await page("/watch?v=42", {
    canonical: "/watch?v=42",
    title: "A",
    shareImage: true,
  });
  expect(head.one("og:image")).toContain("?path=%2Fwatch%3Fv%3D42&");
});

test.each([
  ["/ABOUT", ["about"], "/about"],
  ["/CAFÉ/", ["café"], "/caf%C3%A9"],
  ["/Products/HAT/Reviews", ["products/:name", "reviews"], "/products/HAT/reviews"],
  ["/FR/Docs/Docs/A", [":lang?", undefined, "docs/*"], "/FR/docs/Docs/A"],
  ["/Docs/A", [":lang?/all?/docs", "/:lang?/all?/docs/a"], "/docs/a"],
])("%s under the routes %j is %s", async (path, patterns, expected) => {
  const routes = patterns.map((pattern) => ({ path: pattern }));
  for (const url of [undefined, `http://10.0.0.7:3000${path}`]) {
    const leaf = { index: true, seo: { url } };
    const head = await renderPage(path, [{ seo: { origin: ORIGIN } }, ...routes, leaf]);
    expect([head.one("canonical"), head.headers.get("Link")]).toEqual([
      ORIGIN + expected,
      `<${ORIGIN + expected}>; rel="canonical"`,
    ]);
  }
});

test.each(["c%23", "a%3Fb", "100%25", "a%2Fb"])(
  "a breadcrumb keeps the segment %s",
  async (tag) => {
    const head = await renderPage(`/tags/${tag}/new`, [
      { seo: { origin: ORIGIN } },
      { path: "tags/:tag", seo: { breadcrumb: "Tag" } },
      { path: "new", seo: { breadcrumb: "New" } },
    ]);
    expect(head.node("BreadcrumbList")?.itemListElement).toMatchObject([
      { item: `${ORIGIN}/tags/${tag}` },
      { item: head.one("canonical") },
    ]);
  },
);

test.each(["/shop", "/shop/"])("the basename %s is there exactly once", async (basename) => {
  for (const seo of [{}, { url: "/hats" }, { url: "/shop/hats" }, { origin: `${ORIGIN}/shop` }]) {
    const head = await page(
      "/shop/hats",
      { title: "Hats", shareImage: true, ...seo },
      { basename },
    );
    expect(head.one("canonical")).toBe(`${ORIGIN}/shop/hats`);
    expect(head.one("og:image")).toContain(`${ORIGIN}/shop/og-image?path=%2Fshop%2Fhats&v=`);
  }
  expect((await page("/shop/shop", {}, { basename })).one("canonical")).toBe(`${ORIGIN}/shop/shop`);
  expect((await page("/shop/", {}, { basename })).one("canonical")).toBe(ORIGIN + basename);
});

test("with no origin, what is relative is left out and the warning names the setting", () => {
  const warnings = listen("warn");
  const head = headOf(getSeoMeta({ media: ["/a.jpg", "//cdn.example/b.jpg"] }));
  expect(head.one("og:image")).toBe("https://cdn.example/b.jpg");
  expect(warnings()).toContain("`origin`");
  expect(headOf(getSeoMeta({ url: "/a" })).one("canonical")).toBeUndefined();
});

test("any address: the canonical is ASCII, stable, and the same in the sitemap", async () => {
  listen("warn");
  const path = fc.string({
    unit: fc.oneof(
      fc.constantFrom("/", "%", "%41", "?page=", "#", "&", " ", "'", "<", "."),
      fc.string({ unit: "grapheme", maxLength: 1 }),
    ),
  });
  await fc.assert(
    fc.asyncProperty(path, fc.boolean(), async (rest, trailingSlash) => {
      const canonical = (url: string) =>
        headOf(getSeoMeta({ origin: ORIGIN, trailingSlash, url })).one("canonical") ?? "";
      const url = `/a${rest}`;
      expect(canonical(url)).toMatch(/^https:\/\/shop\.example\/[!$-;=?-~]*$/);
      expect(canonical(canonical(url))).toBe(canonical(url));
      const response = await createSitemap({
        origin: ORIGIN,
        trailingSlash,
        sources: { a: [url] },
      })({ request: new Request(ORIGIN) });
      expect(await response.text()).toContain(
        `<loc>${canonical(url).replaceAll("&", "&amp;").replaceAll("'", "&apos;")}</loc>`,
      );
    }),
    SEED,
  );
});
