import type { SeoConfig } from "@masthead/seo";
import { expect, test } from "vitest";
import { listen, ORIGIN, renderPage } from "../../test/page.js";

async function links(path: string, seo: SeoConfig, basename?: string): Promise<string[]> {
  const { tags } = await renderPage(path, [{ seo: { origin: ORIGIN } }, { path: "*", seo }], {
    basename,
  });
  return tags.flatMap(({ hreflang, href }) =>
    hreflang ? `${hreflang} ${href}`.replace(ORIGIN, "~") : [],
  );
}

const locales = ["en", "fr"];
const byPrefix = {
  locales,
  url: (path: string, locale: string) => (locale === "fr" ? "/fr" : "") + path.replace("/fr", ""),
};
const listed = [
  { language: "en", url: "/hats" },
  { language: "fr", url: "/chapeaux" },
];

test.each<SeoConfig>([
  { robots: { noIndex: true } },
  { meta: [{ name: "robots", content: "none" }] },
  { url: "/caps" },
  { canonical: "/caps" },
  { canonical: "https://paper.example/hats" },
])("a page with %j has no hreflang set", async (seo) => {
  for (const alternates of [byPrefix, listed])
    expect(await links("/hats", { ...seo, alternates })).toEqual([]);
});

test("a page whose exact canonical is itself links to itself by that URL", async () => {
  expect(await links("/watch?v=42", { canonical: "/watch?v=42", alternates: byPrefix })).toEqual([
    "en ~/watch?v=42",
    "fr ~/fr/watch?v=42",
    "x-default ~/watch?v=42",
  ]);
});

test("an alternate on another site is unchanged", async () => {
  const alternates = [{ language: "de", url: "https://laden.example/huete/?id=7" }];
  expect(await links("/hats", { locale: "en", alternates })).toEqual([
    "de https://laden.example/huete/?id=7",
    "en ~/hats",
  ]);
});

test("where a parameter chooses the language, each version has its own, once", async () => {
  const keepParams = ["lang", "page"];
  const always = { locales, url: (path: string, locale: string) => `${path}?lang=${locale}` };
  expect(await links("/hats?page=2&lang=fr", { keepParams, alternates: always })).toEqual([
    "en ~/hats?lang=en&page=2",
    "fr ~/hats?lang=fr&page=2",
    "x-default ~/hats?lang=en&page=2",
  ]);
  const url = (path: string, locale: string) => (locale === "en" ? path : `${path}?lang=${locale}`);
  expect(await links("/hats?lang=fr", { keepParams, alternates: { locales, url } })).toEqual([
    "en ~/hats",
    "fr ~/hats?lang=fr",
    "x-default ~/hats",
  ]);
});

test("a list that is written for a listing's first page gives its second no set", async () => {
  expect(await links("/hats", { alternates: listed })).toHaveLength(2);
  expect(await links("/hats?page=2", { alternates: listed })).toEqual([]);
  expect(await links("/hats?page=2", { locale: "en", alternates: listed.slice(1) })).toEqual([]);
  const paged = listed.map((link) => ({ ...link, url: `${link.url}?page=2` }));
  expect(await links("/hats?page=2", { alternates: paged })).toHaveLength(2);
});

test("a route that starts like the basename keeps both", async () => {
  const expected = ["en ~/shop/shop/hats", "fr ~/shop/fr/shop/hats", "x-default ~/shop/shop/hats"];
  for (const path of ["/shop/shop/hats", "/shop/fr/shop/hats"])
    expect(await links(path, { alternates: byPrefix }, "/shop")).toEqual(expected);
});

test("a function that adds the basename itself gets no second one", async () => {
  const url = (path: string, locale: string) => `/shop${byPrefix.url(path, locale)}`;
  expect(await links("/shop/hats", { alternates: { locales, url } }, "/shop")).toContain(
    "fr ~/shop/fr/hats",
  );
});

test("a function that throws is reported, and the page stays", async () => {
  const errors = listen("error");
  const alternates = { locales, url: () => JSON.parse("{") };
  expect(await links("/hats", { alternates })).toEqual([]);
  expect(errors()).toContain('alternates.url of route "route-1" threw');
});

test.each([
  ["fr", undefined],
  ["zh-Hant", undefined],
  ["es-419", undefined],
  ["zh-Hant-TW", "zh_TW"],
  ["fil-PH", "fil_PH"],
])("og:locale for %s is %s", async (locale, expected) => {
  const of = (seo: SeoConfig) => renderPage("/", [{ seo: { origin: ORIGIN, ...seo } }]);
  expect((await of({ locale })).one("og:locale")).toBe(expected);
  const other = await of({ locale: "en-GB", alternates: [{ language: locale, url: "/other" }] });
  expect([other.one("og:locale:alternate"), other.one(locale)]).toEqual([
    expected,
    `${ORIGIN}/other`,
  ]);
});
