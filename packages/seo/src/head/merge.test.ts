import { getProductSeo, getSeoMeta, mergeMeta, type SeoArgs, type SeoConfig } from "@masthead/seo";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { headOf, listen, ORIGIN, renderPage, SEED } from "../../test/page.js";

const site = { origin: ORIGIN, siteName: "Acme" };
const merged = (...configs: SeoConfig[]) => headOf(getSeoMeta(site, ...configs));
const notFound = () => Promise.reject(new Response("", { status: 404 }));

describe("fields", () => {
  test("undefined and blank inherit, null clears, and false and 0 are values", () => {
    const head = merged(
      {
        title: "Root",
        description: "Root",
        handle: "@a",
        robots: { noIndex: true, maxSnippet: 9 },
      },
      {
        title: "  ",
        description: null,
        handle: undefined,
        robots: { noIndex: false, maxSnippet: 0 },
      },
    );
    expect(head.one("title")).toBe("Root");
    expect(head.one("description")).toBeUndefined();
    expect(head.one("twitter:site")).toBe("@a");
    expect(head.one("robots")).toBe("index,follow,max-snippet:0");
  });

  test("a child's one field leaves the root's others", () => {
    const head = merged(
      { media: "/a.jpg", robots: { noIndex: true } },
      { openGraph: { title: "Hat" }, robots: { noFollow: true } },
    );
    expect(head.one("og:site_name")).toBe("Acme");
    expect(head.one("og:image")).toBe(`${ORIGIN}/a.jpg`);
    expect(head.one("robots")).toBe("noindex,nofollow");
  });

  test("a new Open Graph type drops the old type's fields, and the same type keeps them", () => {
    const article: SeoConfig = { openGraph: { type: "article", tag: "wool", determiner: "the" } };
    const book = merged(article, { openGraph: { type: "book", isbn: "1" } });
    expect(book.pairs.filter(([name]) => /^(book|article):|determiner/.test(name))).toEqual([
      ["og:determiner", "the"],
      ["book:isbn", "1"],
    ]);
    expect(
      merged(article, { openGraph: { type: "article", section: "s" } }).one("article:tag"),
    ).toBe("wool");
  });

  test("media is replaced whole", () => {
    expect(
      merged({ media: ["/a.jpg", "/b.mp4"] }, { media: "/c.jpg" }).pairs.filter(([name]) =>
        /^og:(image|video)$/.test(name),
      ),
    ).toEqual([["og:image", `${ORIGIN}/c.jpg`]]);
  });

  test("a deeper title beats a shallower social one, but not its own layer's", () => {
    const root = { openGraph: { title: "Og" }, twitter: { title: "X" } };
    expect(merged(root, { title: "Hat" }).one("twitter:title")).toBe("Hat");
    expect(merged({ ...root, title: "Hat" }).one("og:title")).toBe("Og");
  });

  test("the template shapes <title> alone, never the default, and keeps $ signs", () => {
    const root = { titleTemplate: "%s - Acme", defaultTitle: "Acme" };
    expect(merged(root).one("title")).toBe("Acme");
    expect(merged(root, { title: "$& $$ %s" }).one("title")).toBe("$& $$ %s - Acme");
    expect(merged(root, { title: "Hat" }).one("og:title")).toBe("Hat");
    expect(merged(root, { title: "Hat", titleTemplate: null }).one("title")).toBe("Hat");
    expect(merged({ title: "Hat", titleTemplate: (title) => `${title}!` }).one("title")).toBe(
      "Hat!",
    );
  });

  test.each([
    ["Wool hat | Acme", "Wool hat | Acme"],
    ["Wool hat – ACME", "Wool hat – ACME"],
    ["Acme: wool hats", "Acme: wool hats"],
    ["Acme", "Acme"],
    ["About Acme", "About Acme | Acme"],
    ["Bora - Bora", "Bora - Bora | Acme"],
  ])("the title %s has its brand once", (title, expected) => {
    for (const titleTemplate of ["%s | Acme", (own: string) => `${own} | Acme`])
      expect(merged({ titleTemplate }, { title }).one("title")).toBe(expected);
  });

  test.each([
    ["Acme - %s", "Acme", "Acme"],
    ["Acme - %s", "Hat | Acme", "Hat | Acme"],
    ["%s | Acme – Warm hats", "Hat | Acme", "Hat | Acme – Warm hats"],
  ])("under %j, %j is %j", (titleTemplate, title, expected) => {
    expect(merged({ titleTemplate }, { title }).one("title")).toBe(expected);
  });

  test("any layers: the last set value wins, and the inputs are untouched", () => {
    const value = fc.constantFrom(undefined, null, "", "a", "b");
    const layer = fc.record({
      description: value,
      twitter: fc.option(fc.record({ site: value }), { nil: undefined }),
      jsonLd: fc.constant({ "@type": "Thing" as const, "@id": "#a" }),
    });
    fc.assert(
      fc.property(fc.array(layer), (layers) => {
        const before = JSON.stringify(layers);
        const last = (values: unknown[]) =>
          values.findLast((item) => item !== undefined && item !== "") ?? undefined;
        const head = merged({ url: "/" }, ...layers);
        expect(head.one("description")).toBe(last(layers.map(({ description }) => description)));
        expect(head.one("twitter:site")).toBe(last(layers.map(({ twitter }) => twitter?.site)));
        expect(JSON.stringify(layers)).toBe(before);
      }),
      SEED,
    );
  });
});

describe("routes", () => {
  test("a page does not inherit its identity", async () => {
    const root = { seo: { ...site, url: "/", alternates: [{ language: "fr", url: "/fr" }] } };
    const head = await renderPage("/hats", [root, { path: "hats", seo: { title: "Hats" } }]);
    expect([head.one("canonical"), head.one("og:url"), head.one("fr")]).toEqual([
      `${ORIGIN}/hats`,
      `${ORIGIN}/hats`,
      undefined,
    ]);
    expect((await renderPage("/", [root, { index: true }])).one("fr")).toBe(`${ORIGIN}/fr`);
  });

  test("a layer is a config, a function, a list of those, or the loader's seo key", async () => {
    let args: SeoArgs | undefined;
    const head = await renderPage("/a/7?q=1", [
      { seo: [site, () => undefined, { description: ({ id }: SeoArgs) => `From ${id}` }] },
      { path: "a", loader: () => ({ seo: { handle: "@loader" } }) },
      {
        path: ":n",
        loader: () => ({ name: "Hat" }),
        seo: (given: SeoArgs<{ name: string }>) => ({ title: (args = given).data.name }),
      },
    ]);
    expect(["title", "description", "twitter:site"].map(head.one)).toEqual([
      "Hat",
      "From root",
      "@loader",
    ]);
    expect(args).toMatchObject({
      loaderData: { name: "Hat" },
      params: { n: "7" },
      id: "route-2",
      pathname: "/a/7",
      search: "?q=1",
      hash: "",
    });
    expect(args?.matches).toHaveLength(3);
  });

  test("props lie below the root's layer", async () => {
    const props = { defaultTitle: "Prop", description: "Prop" };
    const head = await renderPage("/", [{ seo: { ...site, description: "Root" } }], { props });
    expect(["title", "description"].map(head.one)).toEqual(["Prop", "Root"]);
  });

  test("an error page is noindex, has no canonical or card, and ends at the boundary", async () => {
    const errors = listen("error");
    const head = await renderPage("/a/b", [
      { seo: { ...site, shareImage: true, robots: { noIndex: false } } },
      {
        path: "a",
        boundary: true,
        seo: [
          ({ data }: SeoArgs<{ name: string }>) => ({ title: data.name }),
          ({ error }: SeoArgs) => ({ title: `Error ${(error as Response).status}` }),
        ],
      },
      { path: "b", loader: notFound, seo: { title: "Below" } },
    ]);
    expect(["title", "robots", "canonical", "og:image", "masthead:card"].map(head.one)).toEqual([
      "Error 404",
      "noindex,follow",
      undefined,
      undefined,
      undefined,
    ]);
    expect([...head.headers]).toEqual([["x-robots-tag", "noindex,follow"]]);
    expect(errors()).toBe("");
  });

  test("a function that throws loses its own layer and is reported", async () => {
    const errors = listen("error");
    const head = await renderPage("/a", [
      { seo: site },
      { path: "a", seo: [() => JSON.parse("{"), { description: "Kept" }] },
    ]);
    expect(["title", "description"].map(head.one)).toEqual(["Acme", "Kept"]);
    expect(errors()).toContain('route "route-1"');
  });
});

describe("routeMeta", () => {
  const root = {
    seo: { ...site, routeMeta: true, titleTemplate: "%s | Acme" },
    meta: () => [
      { title: "Old" },
      { property: "og:title", content: "Old" },
      { property: "og:image", content: "/old.png" },
      { name: "theme-color", content: "#fff" },
      { tagName: "link", rel: "canonical", href: "/" },
    ],
  };

  test("a moved child beats the root's meta export, with no duplicate", async () => {
    const head = await renderPage("/new", [
      root,
      { path: "new", seo: { title: "New", media: "/new.png" } },
    ]);
    expect(["title", "og:title", "og:image", "theme-color", "canonical"].map(head.one)).toEqual([
      "New | Acme",
      "New",
      `${ORIGIN}/new.png`,
      "#fff",
      `${ORIGIN}/new`,
    ]);
  });

  test("an unmoved child keeps its title as it is, and the headers follow its tags", async () => {
    const head = await renderPage("/old", [
      root,
      {
        path: "old",
        meta: ({ matches }) => [
          ...matches.flatMap(({ meta }) => meta),
          { title: "Hat | Acme" },
          { name: "robots", content: "noindex, max-snippet:5" },
          { tagName: "link", rel: "canonical", href: "/hat" },
          { "script:ld+json": { "@type": "Event" } },
        ],
      },
    ]);
    expect(["title", "og:url", "og:image", "twitter:image"].map(head.one)).toEqual([
      "Hat | Acme",
      `${ORIGIN}/hat`,
      `${ORIGIN}/old.png`,
      `${ORIGIN}/old.png`,
    ]);
    expect(head.headers.get("Link")).toBe(`<${ORIGIN}/hat>; rel="canonical"`);
    expect(head.headers.get("X-Robots-Tag")).toBe(head.one("robots"));
    expect(head.one("robots")).toBe("noindex,follow,max-snippet:5");
    expect(head.all("script:ld+json")).toHaveLength(1);
    expect(head.node("Event")).toBeDefined();
  });

  test("an inherited picture stays when a resource has none and cards are off", async () => {
    const head = await renderPage("/a", [root, { path: "a", seo: getProductSeo({ title: "A" }) }]);
    expect(head.one("og:image")).toBe(`${ORIGIN}/old.png`);
  });

  test("meta exports are not run without it", async () => {
    expect((await renderPage("/", [{ ...root, seo: site }])).one("title")).toBe("Acme");
  });
});

describe("mergeMeta", () => {
  const image = (content: string) => [
    { property: "og:image", content },
    { property: "og:image:width", content: "1" },
  ];

  test("a child's images replace the parent's with their details", () => {
    expect(
      mergeMeta([...image("a"), ...image("b")], [{ property: "og:image", content: "c" }]),
    ).toEqual([{ property: "og:image", content: "c" }]);
    expect(mergeMeta([...image("a"), ...image("b")], [{ title: "t" }])).toEqual([
      ...image("a"),
      ...image("b"),
      { title: "t" },
    ]);
  });

  test.each([
    [{ title: "a" }, { title: "b" }, 1],
    [{ charSet: "a" }, { charset: "b" }, 1],
    [{ name: "Author", content: "a" }, { name: "author", content: "b" }, 1],
    [{ httpEquiv: "refresh", content: "1" }, { httpEquiv: "refresh", content: "2" }, 1],
    [{ rel: "canonical", href: "a" }, { rel: "canonical", href: "b" }, 1],
    [
      { rel: "alternate", hrefLang: "fr", href: "a" },
      { rel: "alternate", hrefLang: "fr", href: "b" },
      1,
    ],
    [{ key: "k", name: "a" }, { key: "k", name: "b" }, 1],
    [{ rel: "alternate", hrefLang: "fr" }, { rel: "alternate", hrefLang: "de" }, 2],
    [{ rel: "icon", sizes: "16x16" }, { rel: "icon", sizes: "32x32" }, 2],
    [{ rel: "preload", href: "a" }, { rel: "preload", href: "b" }, 2],
    [{ name: "theme-color", media: "print" }, { name: "theme-color" }, 2],
  ])("%j then %j leaves %i", (parent, child, count) => {
    expect(mergeMeta([parent], null, [child])).toEqual([parent, child].slice(-count));
  });

  test("is associative and idempotent", () => {
    const tags = fc.array(
      fc.record({
        property: fc.constantFrom("og:title", "og:image", "article:tag"),
        content: fc.string(),
      }),
    );
    fc.assert(
      fc.property(tags, tags, tags, (a, b, c) => {
        expect(mergeMeta(mergeMeta(a, b), c)).toEqual(mergeMeta(a, mergeMeta(b, c)));
        expect(mergeMeta(a, a)).toEqual(mergeMeta(a));
      }),
      SEED,
    );
  });
});
