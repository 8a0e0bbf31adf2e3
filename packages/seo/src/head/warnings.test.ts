import {
  getArticleSeo,
  getCollectionSeo,
  getProductSeo,
  getSeoMeta,
  organizationJsonLd,
  type SeoArgs,
} from "@masthead/seo";
import { build } from "esbuild";
import { expect, test, vi } from "vitest";
import { headOf, listen, ORIGIN, renderPage, type TestRoute } from "../../test/page.js";

/** As `@vercel/stega` writes it. */
const HIDDEN = "\u200b".repeat(4) + "\u200c\ufeff\u200d\u200b".repeat(30);

const rating = { value: 4, count: 1 };

let count = 0;

/** Renders twice, and gives the warnings without the route's name, which each must have. */
async function warningsOf(route: TestRoute, root: object = {}, path = "/p"): Promise<string[]> {
  const id = `routes/${count++}`;
  vi.restoreAllMocks();
  const warnings = listen("warn");
  const chain = [{ seo: { origin: ORIGIN, ...root } }, { id, path: "*", ...route }];
  for (let turn = 0; turn < 2; turn++) await renderPage(path, chain);
  const lines = warnings().split("\n").filter(Boolean);
  return lines.map((line) => line.replace(`[masthead] Route "${id}": `, "→ "));
}

const product = (given: object) => () => getProductSeo({ price: 5, currency: "EUR", ...given });

const cycle: Record<string, unknown> = { "@type": "Thing" };
cycle.subjectOf = cycle;

test.each<[unknown, RegExp]>([
  [() => ({ descripton: "A" }), /^→ descripton is not a known field.*`description`/],
  [() => ({ noIndex: true }), /^→ noIndex .*`robots.noIndex`/],
  [{ metaTitle: "A" }, /^→ metaTitle .*`title`/],
  [{ colour: "red" }, /^→ colour .*go in `meta`/],
  [async () => ({ title: "A" }), /^→ seo is a promise.*await the data in the loader/],
  [async () => JSON.parse("{"), /^→ seo is a promise/],
  [Promise.resolve({}), /^→ seo is a promise/],
  [{ title: async () => "A" }, /^→ title is a promise/],
  [{ jsonLd: Promise.resolve({}) }, /^→ jsonLd is a promise/],
  [() => getProductSeo(Promise.resolve({}) as never), /^→ getProductSeo's argument is a promise/],
  [() => getArticleSeo(Promise.resolve({}) as never), /^→ getArticleSeo's argument is a promise/],
  [() => getCollectionSeo([] as never), /^→ getCollectionSeo's argument is a list/],
  [() => getProductSeo({ price: "1,299", rating }), /^→ price is "1,299"/],
  [product({ price: { value: 5 }, rating }), /^→ price is an object/],
  [product({ availability: "unavailable" }), /^→ availability is "unavailable".*OutOfStock/],
  [product({ available: "false" }), /^→ available is "false"/],
  [product({ returns: { country: "FR", days: "30 days" } }), /^→ returns.days is "30 days"/],
  [product({ returns: { country: "FR" } }), /^→ returns.days is missing/],
  [product({ shipping: { country: "FR", price: "free" } }), /^→ shipping.price is "free"/],
  [product({ rating: 4.5 }), /^→ rating is 4.5.*\{ value, count \}/],
  [product({ reviews: [{ author: "A", stars: 5 }] }), /^→ reviews.rating is missing/],
  [product({ seo: { noIndex: true } }), /^→ seo.noIndex is not read/],
  [product({ title: { rendered: "A" } }), /^→ title is an object/],
  [product({ description: [{ _type: "block" }] }), /^→ description is a list/],
  [product({ image: { asset: {} } }), /^→ image.url is missing/],
  [() => getArticleSeo({ publishedAt: "yesterday" }), /^→ publishedAt is "yesterday"/],
  [() => getCollectionSeo({ products: [{ title: "A" }] }), /^→ products.url is missing/],
  [() => [{ title: "A" }], /^→ seo is a list.*in `seo` itself/],
  [{ robots: { maxImagePreview: "big" } }, /^→ robots.maxImagePreview is "big".*"large"/],
  [{ robots: { googleBot: {} } }, /^→ robots.googleBot .*beside `robots`/],
  [{ jsonLd: { type: "Product" } }, /^→ jsonLd has a node with no "@type"/],
  [{ jsonLd: { "@type": "Thing", sameAs: new Set() } }, /^→ jsonLd.sameAs is an object/],
  [{ alternates: { locales: ["en"], url: String, default: "de" } }, /^→ alternates.default/],
  [{ alternates: ["fr-FR", "fr_fr"].map((language) => ({ language, url: "/" })) }, /fr-FR twice/],
  ["Hats", /^→ seo is "Hats".*Give an object/],
  [{ title: 1984 }, /^→ title is of type number.*Give a string/],
  [{ title: `A${HIDDEN}` }, /^→ title holds a visual editor's/],
  [{ titleTemplate: "Acme" }, /^→ titleTemplate has no "%s"/],
  [{ origin: "shop.example" }, /^→ origin is "shop.example"/],
  [{ trailingSlash: "no" }, /^→ trailingSlash is "no", and counts as true/],
  [{ url: "www.shop.example/a" }, /^→ url is "www.shop.example\/a".*with its scheme/],
  [{ url: "/watch?v=42&utm_source=a" }, /^→ url lost the query parameter "v"\..*`keepParams`/],
  [{ url: "https://original.example/p" }, /^→ url is on original.example.*`canonical`/],
  [{ canonical: true }, /^→ canonical is true/],
  [
    { alternates: ["en", "ko"].map((language) => ({ language, url: `/?hl=${language}` })) },
    /^→ alternates lost the query parameter "hl"/,
  ],
  [{ alternates: [{ url: "/fr" }] }, /^→ alternates.language is missing/],
  [{ alternates: [{ language: "french", url: "/fr" }] }, /^→ alternates.language is "french"/],
  [{ alternates: { locales: ["en"] } }, /^→ alternates.url is missing/],
  [{ media: { src: "/a.png" } }, /^→ media.url is missing.*Rename `src`/],
  [{ media: { url: "/a.png", alt: "A" } }, /^→ media.alt .*`altText`/],
  [{ robots: { index: false } }, /^→ robots.index .*`noIndex: true`/],
  [{ robots: { index: "noindex" } }, /^→ robots.index .*`noIndex: true`/],
  [{ robots: "noindex" }, /^→ robots is text/],
  [{ robots: { maxSnippet: "no limit" } }, /^→ robots.maxSnippet is "no limit"/],
  [{ openGraph: { og_title: "A" } }, /^→ openGraph.og_title .*`title`/],
  [{ openGraph: { images: ["/a.png"] } }, /^→ openGraph.images .*`media` beside/],
  [{ openGraph: { id: 7 } }, /^→ openGraph.id is not a field of the type "website"/],
  [{ openGraph: { type: "product", availability: "InStock" } }, /Use one of: in stock/],
  [{ openGraph: { type: "article", publishedTime: "2 Jan 2027" } }, /publishedTime is not in ISO/],
  [{ twitter: { imgae: "/a.png" } }, /^→ twitter.imgae .*`image`/],
  [{ twitter: { app: { url: { iphone: "javascript:a" } } } }, /^→ twitter.app.url.iphone holds/],
  [{ verification: { baidu: "a" } }, /^→ verification.baidu .*use one of: google/],
  [{ shareImage: { templat: "a" } }, /^→ shareImage.templat .*`template`/],
  [{ jsonLd: "{}" }, /^→ jsonLd is "{}"/],
  [{ jsonLd: cycle }, /^→ jsonLd.subjectOf refers back/],
  [{ meta: [{ tagName: "base", href: "/" }] }, /^→ meta .*`tagName` is "base".*<head>/],
  [{ meta: [{ name: "a", content: "b", children: "c" }] }, /^→ meta has a tag whose `children`/],
  [{ meta: [{ title: "A" }, { title: "B" }] }, /^→ meta has <title> twice/],
])("one warning names the route, the field and the remedy (%#)", async (seo, expected) => {
  expect(await warningsOf({ seo })).toEqual([expect.stringMatching(expected)]);
});

test("a parameter that is written by hand warns also on its own page", async () => {
  const warnings = await warningsOf({ seo: { url: "/watch?v=42" } }, {}, "/watch?v=42");
  expect(warnings).toEqual([expect.stringContaining('"v"')]);
});

test("a meta export that <Seo /> does not run warns, unless routeMeta is false", async () => {
  const route = { meta: () => [{ title: "A" }] };
  expect(await warningsOf(route)).toEqual([expect.stringMatching(/^→ meta .*`routeMeta: true`/)]);
  expect(await warningsOf(route, { routeMeta: false })).toEqual([]);
});

test.each<[unknown, string?]>([
  [[undefined, null, false, () => undefined, { title: " ", description: null, jsonLd: {} }]],
  [{ url: "http://10.0.0.7:3000/p.data?sort=price&_routes=a" }, "/p?sort=price"],
  [({ pathname, search }: SeoArgs) => ({ url: pathname + search }), "/p?sort=price"],
  [{ url: "/q?utm_source=a&gclid=b&page=1" }],
  [{ media: { __typename: "Image", id: "1", url: "/a.png", width: 1, altText: null } }],
  [{ meta: [{ property: "og:image", content: undefined }, false] }],
  [{ locale: "fr", robots: { noIndex: true }, alternates: [{ language: "en", url: "/en" }] }],
  [{ jsonLd: organizationJsonLd({ name: "Acme" }), facebookAppId: 7, shareImage: { version: 2 } }],
  [
    () =>
      getProductSeo({ title: "A", price: 5, currency: "EUR", available: true, image: "/a.png" }),
  ],
  [() => getArticleSeo({ title: "A", author: "The Desk", publishedAt: new Date(0), tags: ["a"] })],
  [() => [getProductSeo(null), getCollectionSeo({ title: "A", products: [{ handle: "a" }] })][1]],
])("a correct route gets none (%#)", async (seo, path) => {
  expect(await warningsOf({ seo }, {}, path)).toEqual([]);
});

test.each([
  [{ availability: "out of stock" }, "out of stock", "OutOfStock"],
  [{ availability: "SOLD_OUT" }, "out of stock", "SoldOut"],
  [{ availability: "https://schema.org/PreOrder" }, "preorder", "PreOrder"],
  [{ availability: "unavailable" }, undefined, undefined],
  [{ available: "false" }, undefined, undefined],
])("%j is never taken for in stock", (given, openGraph, schema) => {
  listen("warn");
  const head = headOf(getSeoMeta(product({ ...given, returns: { country: "FR" } })()));
  expect(head.one("product:availability")).toBe(openGraph);
  expect(head.node("Product")?.offers).toEqual({
    "@type": "Offer",
    price: "5.00",
    priceCurrency: "EUR",
    availability: schema && `https://schema.org/${schema}`,
  });
});

test("what is dropped leaves no trace in the head", async () => {
  listen("warn");
  const head = headOf(
    getSeoMeta(
      { openGraph: { id: 7, og_title: "A", isbn: "1" } as never },
      getProductSeo(Promise.resolve({}) as never),
    ),
  );
  expect(head.pairs.map(([name]) => name)).toEqual(["og:type", "twitter:card"]);
});

test("a visual editor's invisible runs go from tags, JSON-LD and the card, and joiners stay", async () => {
  listen("warn");
  const title = "می\u200cخواهم 👩\u200d👩\u200d👧";
  const marked = (text: string) => text + HIDDEN;
  const head = await renderPage("/", [
    {
      seo: [
        { origin: ORIGIN, shareImage: true, meta: [{ name: "author", content: marked("A") }] },
        getArticleSeo({ title: marked(title), section: marked("B"), image: marked("/a.png") }),
        { description: "C" + "\u{1d173}\u2062\u{1d17a}\u2060".repeat(9) },
        { shareImage: { props: { note: [marked("D")] } } },
      ],
    },
  ]);
  expect(["title", "description", "author"].map(head.one)).toEqual([title, "C", "A"]);
  expect(head.html).not.toMatch(/[\u200b\ufeff\u2060]|%E2%80/);
  expect(head.node("Article")).toMatchObject({ headline: title, articleSection: "B" });
});

test("production says nothing, and its bundle holds no messages", async () => {
  vi.stubEnv("NODE_ENV", "production");
  const warnings = await warningsOf({ seo: { descripton: "A" } }).finally(vi.unstubAllEnvs);
  expect(warnings).toEqual([]);

  async function bundle(mode: string): Promise<string | undefined> {
    const { outputFiles } = await build({
      entryPoints: ["packages/seo/dist/index.js", "packages/seo/dist/react-router.js"],
      define: { "process.env.NODE_ENV": JSON.stringify(mode) },
      packages: "external",
      outdir: "unused",
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    return outputFiles.map(({ text }) => text).join();
  }
  const message = /was dropped|Did you mean|is a promise|plain decimal/;
  expect(await bundle("development")).toMatch(message);
  expect(await bundle("production")).not.toMatch(message);
});
