import {
  getJsonLdMeta,
  getOpenGraphMeta,
  getPageMeta,
  getRobotsMeta,
  getSeoMeta,
  getTwitterMeta,
  type OpenGraph,
  type SeoConfig,
} from "@masthead/seo";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { headOf, listen, ORIGIN, renderPage, SEED } from "../../test/page.js";

const site = { origin: ORIGIN, url: "/a", title: "A" };
const lines = (config: SeoConfig, names: RegExp) =>
  headOf(getSeoMeta(site, config))
    .pairs.filter(([name]) => names.test(name))
    .map((pair) => pair.join("=").replace(ORIGIN, "~"));

test.each<[OpenGraph, string[]]>([
  [
    {
      type: "article",
      publishedTime: new Date(0),
      modifiedTime: "2026-01-02 10:00+01:00",
      expirationTime: "2 Jan 2027",
      author: ["/us", "The Desk"],
      tag: ["a", "b"],
    },
    [
      "article:published_time=1970-01-01T00:00:00.000Z",
      "article:modified_time=2026-01-02T10:00+01:00",
      "article:expiration_time=2027-01-02T00:00:00.000Z",
      "article:author=~/us",
      "article:author=The Desk",
      "article:tag=a",
      "article:tag=b",
    ],
  ],
  [
    { type: "book", isbn: "1", releaseDate: "2026-01-02" },
    ["book:isbn=1", "book:release_date=2026-01-02"],
  ],
  [
    { type: "profile", firstName: "A", gender: "female" },
    ["profile:first_name=A", "profile:gender=female"],
  ],
  [
    { type: "product", price: 0, currency: "EUR", availability: "in stock", retailerItemId: "1" },
    [
      "product:price:amount=0",
      "product:price:currency=EUR",
      "product:availability=in stock",
      "product:retailer_item_id=1",
    ],
  ],
  [
    { type: "music.song", duration: 9, album: [{ track: 2, url: "/x" }, "/y"] },
    ["music:duration=9", "music:album=~/x", "music:album:track=2", "music:album=~/y"],
  ],
  [
    { type: "music.album", song: { url: "/s", disc: 1 }, musician: "/m" },
    ["music:song=~/s", "music:song:disc=1", "music:musician=~/m"],
  ],
  [{ type: "music.playlist", creator: "/c" }, ["music:creator=~/c"]],
  [{ type: "music.radio_station", creator: "/c" }, ["music:creator=~/c"]],
  [
    { type: "video.movie", actor: [{ url: "/a", role: "Lead" }] },
    ["video:actor=~/a", "video:actor:role=Lead"],
  ],
  [{ type: "video.episode", series: "/s" }, ["video:series=~/s"]],
  [{ type: "video.tv_show", director: "/d" }, ["video:director=~/d"]],
  [{ type: "video.other", tag: "t" }, ["video:tag=t"]],
  [
    { type: "payment.link", currency: "EUR", successUrl: "/ok" },
    ["payment:currency=EUR", "payment:success_url=~/ok"],
  ],
])("Open Graph %j", (openGraph, expected) => {
  expect(lines({ openGraph }, /^og:type|^(?!og|twitter).*:(?!ld)/)).toEqual([
    `og:type=${openGraph.type}`,
    ...expected,
  ]);
  expect(getOpenGraphMeta({ ...site, openGraph }).every((tag) => tag.property && !tag.name)).toBe(
    true,
  );
});

test("each picture is followed at once by its own details, with its true type or none", () => {
  const media = [
    { url: "/a.JPG", width: 1, altText: "A" },
    null,
    { url: "/b", width: 2, altText: "B" },
    { url: null },
    "/c.mp4",
    { type: "audio" as const, url: "/d.mp3" },
  ];
  expect(lines({ media }, /^og:(image|video|audio)/)).toEqual([
    "og:image=~/a.JPG",
    "og:image:type=image/jpeg",
    "og:image:width=1",
    "og:image:alt=A",
    "og:image=~/b",
    "og:image:width=2",
    "og:image:alt=B",
    "og:video=~/c.mp4",
    "og:video:type=video/mp4",
    "og:audio=~/d.mp3",
    "og:audio:type=audio/mpeg",
  ]);
});

test.each<[SeoConfig, string[]]>([
  [{ handle: "@a" }, ["card=summary", "site=@a", "creator=@a"]],
  [
    { media: { url: "/a.png", altText: "A" } },
    ["card=summary_large_image", "image=~/a.png", "image:alt=A"],
  ],
  [
    { media: "/a.png", twitter: { card: "summary", image: "/b.png" } },
    ["card=summary", "image=~/b.png"],
  ],
  [
    { twitter: { player: { url: "/p", width: 4, height: 3, stream: "/s.mp4" } } },
    ["card=player", "player=~/p", "player:width=4", "player:height=3", "player:stream=~/s.mp4"],
  ],
  [
    { twitter: { card: "player" }, media: { type: "video", url: "/v", width: 4, height: 3 } },
    ["card=player", "player=~/v", "player:width=4", "player:height=3"],
  ],
  [
    { twitter: { app: { id: { iphone: "1" }, url: { iphone: "shop://a" }, country: "GB" } } },
    ["card=app", "app:id:iphone=1", "app:url:iphone=shop://a", "app:country=GB"],
  ],
])("X card for %j", (config, expected) => {
  expect(lines(config, /^twitter:(?!title)/)).toEqual(expected.map((line) => `twitter:${line}`));
});

test("every robots directive, in the tags and the header", async () => {
  const robots = {
    none: true,
    noArchive: true,
    noImageIndex: true,
    noSnippet: true,
    noTranslate: true,
    indexIfEmbedded: true,
    maxImagePreview: "large",
    maxSnippet: -1,
    maxVideoPreview: 0,
    unavailableAfter: "2027-01-02",
  };
  const expected =
    "noindex,nofollow,noarchive,noimageindex,nosnippet,notranslate,indexifembedded,max-image-preview:large,max-snippet:-1,max-video-preview:0,unavailable_after: 2027-01-02";
  const head = await renderPage("/", [
    { seo: { ...site, robots, googleBot: { noSnippet: true } } },
  ]);
  expect([head.one("robots"), head.one("googlebot"), head.headers.get("X-Robots-Tag")]).toEqual([
    expected,
    "nosnippet",
    `${expected}, googlebot: nosnippet`,
  ]);
});

test("verification, feeds and the app id", () => {
  const config = {
    verification: { google: ["a", "b"], bing: "c" },
    feeds: { url: "/feed.xml" },
    facebookAppId: 7,
  };
  expect(lines(config, /verification|msvalidate|fb:|alternate/)).toEqual([
    "fb:app_id=7",
    "alternate=~/feed.xml",
    "google-site-verification=a",
    "google-site-verification=b",
    "msvalidate.01=c",
  ]);
});

test("the slices add up to the whole", () => {
  const config = {
    ...site,
    siteName: "S",
    shareImage: true,
    robots: { noFollow: true },
    meta: [{ name: "author", content: "x" }],
  };
  const slices = [getPageMeta, getOpenGraphMeta, getTwitterMeta, getRobotsMeta, getJsonLdMeta].map(
    (slice) => slice(config),
  );
  expect(slices.map(({ length }) => length)).toEqual([3, 9, 4, 1, 1]);
  expect(new Set(slices.flat())).toEqual(new Set(getSeoMeta(null, config, undefined)));
});

describe("languages", () => {
  const names = /^(en|fr|zh|x-default|og:locale)/;

  test("a list gains the page itself and x-default, in standard spelling", () => {
    const alternates = [
      { language: "FR-ca", url: "/fr/", default: true },
      { language: "zh_hans_cn", url: "https://cn.example/a" },
    ];
    expect(lines({ locale: "en_us", alternates }, names)).toEqual([
      "og:locale=en_US",
      "og:locale:alternate=fr_CA",
      "og:locale:alternate=zh_CN",
      "fr-CA=~/fr",
      "zh-Hans-CN=https://cn.example/a",
      "en-US=~/a",
      "x-default=~/fr",
    ]);
  });

  test("declared once, they follow the page, its number and the basename", async () => {
    const alternates = {
      locales: ["EN-us", "fr", "de"],
      url: (path: string, locale: string) =>
        locale === "de" ? null : (locale === "fr" ? "/fr" : "") + path.replace("/fr", ""),
    };
    const head = await renderPage(
      "/s/fr/hats?page=2",
      [{ seo: { origin: ORIGIN, alternates } }, { path: "*" }],
      { basename: "/s" },
    );
    expect(["en-US", "fr", "de", "x-default", "og:locale"].map(head.one)).toEqual([
      `${ORIGIN}/s/hats?page=2`,
      head.one("canonical"),
      undefined,
      `${ORIGIN}/s/hats?page=2`,
      undefined,
    ]);
  });
});

describe("cards", () => {
  const card = (...configs: SeoConfig[]) =>
    headOf(
      getSeoMeta(
        { ...site, siteName: "S", media: ["/a.jpg", "/b.jpg"], shareImage: true },
        ...configs,
      ),
    );

  test("the card is the one image, and is in no JSON-LD", () => {
    const head = card();
    expect(JSON.parse(head.one("masthead:card") ?? "")).toEqual({
      template: "page",
      props: { title: "A", siteName: "S", image: `${ORIGIN}/a.jpg` },
    });
    expect(head.one("og:image")).toMatch(/^https:\/\/shop.example\/og-image\?path=%2Fa&v=\w+$/);
    expect(JSON.stringify(head.graph)).not.toContain("og-image");
    expect(card({ shareImage: false }).all("og:image")).toHaveLength(2);
  });

  test("new content or a new version gives a new address", () => {
    const addresses = [{}, {}, { title: "B" }, { shareImage: { version: 2 } }].map((config) =>
      card(config).one("og:image"),
    );
    expect(new Set(addresses).size).toBe(3);
  });

  test("a new template drops the old props, and keeps the path", () => {
    const head = card(
      { shareImage: { path: "/cards", props: { a: 1 } } },
      { shareImage: { template: "sale" } },
    );
    expect(head.one("masthead:card")).not.toContain('"a"');
    expect(head.one("og:image")).toContain("/cards?");
  });

  test.each([{ robots: { noIndex: true } }, { url: `/${"é".repeat(300)}` }])(
    "the default card stands in (%#)",
    (config) => {
      expect([card(config).one("og:image"), card(config).one("masthead:card")]).toEqual([
        `${ORIGIN}/og-image`,
        undefined,
      ]);
    },
  );
});

describe("bad data", () => {
  test("wrong types are converted or dropped, with a warning that names the route and field", async () => {
    const warnings = listen("warn");
    const jsonLd: Record<string, unknown> = {
      "@type": "Thing",
      count: 12n,
      url: "javascript:alert(1)",
    };
    jsonLd.self = jsonLd;
    const seo = {
      title: 1984,
      description: {},
      url: "javascript:alert(1)",
      media: " JavaScript:x",
      locale: "english",
      jsonLd,
      openGraph: { type: "article", publishedTime: "2026-02-30", modifiedTime: new Date(NaN) },
      meta: [{ rel: "me", href: "javascript:x" }],
    };
    const head = await renderPage("/a", [
      { seo: { origin: ORIGIN, description: "Root" } },
      { path: "a", seo },
    ]);
    expect(["title", "description", "canonical"].map(head.one)).toEqual([
      "1984",
      "Root",
      `${ORIGIN}/a`,
    ]);
    expect(head.html).not.toMatch(/javascript|_time|english/i);
    expect(head.node("Thing")).toMatchObject({ count: "12" });
    for (const field of [
      "title",
      "description",
      "url",
      "media",
      "locale",
      "jsonLd.count",
      "jsonLd.self",
      "jsonLd.url",
      "openGraph.publishedTime",
      "openGraph.modifiedTime",
      "meta",
    ]) {
      expect(warnings()).toContain(`Route "route-1": ${field} `);
    }
  });

  test("any value in any field leaves a page with a head", async () => {
    listen("warn");
    listen("error");
    const field = fc.constantFrom(
      "title",
      "titleTemplate",
      "url",
      "origin",
      "media",
      "alternates",
      "robots",
      "openGraph",
      "twitter",
      "jsonLd",
      "breadcrumb",
      "shareImage",
      "meta",
      "feeds",
      "keepParams",
      "verification",
      "locale",
    );
    await fc.assert(
      fc.asyncProperty(
        fc.dictionary(
          field,
          fc.anything({ withBigInt: true, withDate: true, withNullPrototype: true }),
        ),
        async (seo) => {
          const head = await renderPage("/a", [
            { seo: { origin: ORIGIN, description: "Root" } },
            { path: "a", seo },
          ]);
          expect(head.one("description")).toBe("Root");
        },
      ),
      SEED,
    );
  });

  test("any text stays text in the HTML and parses back from JSON-LD", async () => {
    const text = fc
      .string({
        unit: fc.oneof(
          fc.constantFrom("</script>", "<!--", '12" pan & lid', "&amp;", "\u2028", "$&"),
          fc.string({ unit: "grapheme", maxLength: 2 }),
        ),
      })
      .map((middle) => `a${middle}z`);
    await fc.assert(
      fc.asyncProperty(text, async (name) => {
        const head = await renderPage("/", [
          { seo: { origin: ORIGIN, title: name, jsonLd: { "@type": "Thing", name } } },
        ]);
        expect([head.one("title"), head.one("og:title"), head.node("Thing")?.name]).toEqual([
          name,
          name,
          name,
        ]);
        expect(/<script[^>]*>(.*)<\/script>/s.exec(head.html)?.[1]).not.toContain("<");
      }),
      SEED,
    );
  });
});
