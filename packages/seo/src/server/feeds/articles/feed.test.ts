import { getArticleSeo, type ArticleInput } from "@masthead/seo";
import { createFeed, type FeedOptions } from "@masthead/seo/feeds";
import fc from "fast-check";
import { parseAtomFeed, parseRssFeed } from "feedsmith";
import { DomUtils, parseDocument } from "htmlparser2";
import RssParser from "rss-parser";
import { describe, expect, test } from "vitest";
import { listen, ORIGIN, renderPage, SEED } from "../../../../test/page.js";
import { parse } from "../../../../test/sitemap.js";

const FORMATS = ["rss", "atom"] as const;

const TEA: ArticleInput = {
  url: "/journal/tea",
  title: "Tea & <cups>",
  excerpt: "Why 1 < 2 & tea is hot",
  contentHtml: '<p>See <a href="cups#blue">cups</a>.</p>',
  image: "/photos/tea.jpg",
  author: { name: "Northwind staff", url: "/staff" },
  section: "Drinks",
  tags: ["tea", "Drinks"],
  publishedAt: "2026-03-01T10:00:00+01:00",
  updatedAt: "2026-03-02T10:00:00Z",
};

function open(options: Partial<FeedOptions>) {
  const warnings: string[] = [];
  const loader = createFeed({
    origin: ORIGIN,
    siteName: "Northwind",
    articles: [TEA],
    onWarning: (message) => warnings.push(message),
    ...options,
  });
  const get = (init?: RequestInit): Promise<Response> =>
    loader({ request: new Request("http://10.0.0.7:3000/feed.xml?utm_source=a", init) });
  const xml = async (): Promise<string> => (await parse(get())).xml;
  const items = async () => (await new RssParser().parseString(await xml())).items;
  return { get, xml, items, warnings };
}

test("RSS, as feedsmith reads it", async () => {
  const feed = open({ locale: "en-GB", link: "/journal/" });
  expect((await feed.get()).headers.get("Content-Type")).toBe("application/rss+xml; charset=utf-8");
  expect(parseRssFeed(await feed.xml())).toMatchObject({
    title: "Northwind",
    link: `${ORIGIN}/journal`,
    language: "en-GB",
    atom: { links: [{ rel: "self", href: `${ORIGIN}/feed.xml` }] },
    items: [
      {
        title: "Tea & <cups>",
        link: `${ORIGIN}/journal/tea`,
        guid: { value: `${ORIGIN}/journal/tea`, isPermaLink: true },
        pubDate: "Sun, 01 Mar 2026 09:00:00 GMT",
        categories: [{ name: "Drinks" }, { name: "tea" }],
        dc: { creators: ["Northwind staff"] },
        content: { encoded: `<p>See <a href="${ORIGIN}/journal/cups#blue">cups</a>.</p>` },
        media: { contents: [{ url: `${ORIGIN}/photos/tea.jpg` }] },
      },
    ],
  });
});

test("Atom, as feedsmith reads it", async () => {
  expect(parseAtomFeed(await open({ format: "atom" }).xml())).toMatchObject({
    id: `${ORIGIN}/feed.xml`,
    updated: "2026-03-02T10:00:00.000Z",
    authors: [{ name: "Northwind" }],
    entries: [
      {
        id: `${ORIGIN}/journal/tea`,
        links: [{ href: `${ORIGIN}/journal/tea` }],
        published: "2026-03-01T09:00:00.000Z",
        updated: "2026-03-02T10:00:00.000Z",
        authors: [{ name: "Northwind staff", uri: `${ORIGIN}/staff` }],
      },
    ],
  });
});

test("an RSS description is text, though readers take it for HTML", async () => {
  const [item] = await open({}).items();
  expect(DomUtils.textContent(parseDocument(item?.content ?? ""))).toBe(TEA.excerpt);
});

describe.each(FORMATS)("%s", (format) => {
  test("each link is its page's canonical URL", async () => {
    const paths = fc.constantFrom("/a", "/a/", "/thé/b", "/a?utm_source=x", "/a?page=2", "/a#b");
    await fc.assert(
      fc.asyncProperty(paths, fc.boolean(), async (url, trailingSlash) => {
        const article = { ...TEA, url };
        const [item] = await open({ format, trailingSlash, articles: [article] }).items();
        const head = await renderPage(url, [
          { seo: { origin: ORIGIN, trailingSlash } },
          { path: "*", seo: getArticleSeo(article) },
        ]);
        expect(item?.link).toBe(head.one("canonical"));
      }),
      { ...SEED, numRuns: 30 },
    );
  });

  test("any text leaves the XML well-formed, with one item", async () => {
    const nasty = fc.constantFrom("]]>", "</item>", "&", "\0", "\v", "\ud800", "\uffff", '"', "😀");
    const texts = fc
      .array(fc.oneof(nasty, fc.string({ unit: "binary" })))
      .map((all) => all.join(""));
    await fc.assert(
      fc.asyncProperty(texts, async (any) => {
        const fields = { title: `A${any}`, excerpt: any, contentHtml: any, author: any, guid: any };
        const articles = [{ ...TEA, ...fields, tags: [any] }];
        const feed = open({ format, title: any, description: any, articles });
        // eslint-disable-next-line no-control-regex
        expect(await feed.xml()).not.toMatch(/[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/);
        expect(await feed.items()).toHaveLength(1);
      }),
      SEED,
    );
  });

  test("it holds the newest articles, from a source of any length", async () => {
    async function* articles(): AsyncGenerator<ArticleInput> {
      for (const day of [3, 9, 1, 7, 2, 8, 4])
        yield { url: `/${day}`, title: `Day ${day}`, date: `2026-01-0${day}` };
    }
    const items = await open({ format, articles, limit: 3 }).items();
    expect(items.map(({ title }) => title)).toEqual(["Day 9", "Day 8", "Day 7"]);
  });

  test("a guid keeps an article's id when it moves", async () => {
    const [item] = await open({ format, articles: [{ ...TEA, guid: "urn:post:7" }] }).items();
    expect(item?.guid ?? (item as { id?: string }).id).toBe("urn:post:7");
  });
});

test("each URL in the content is absolute", async () => {
  const contentHtml =
    '<img src="/a.jpg" srcset="b.jpg 1x, /c,d.jpg 2x"><a href="#note">1</a>' +
    '<a href="mailto:a@shop.example">2</a><video poster="//cdn.example/e.jpg"></video>';
  const [item] = await open({ articles: [{ ...TEA, contentHtml }] }).items();
  expect(item?.["content:encoded"]).toBe(
    `<img src="${ORIGIN}/a.jpg" srcset="${ORIGIN}/journal/b.jpg 1x, ${ORIGIN}/c,d.jpg 2x">` +
      `<a href="${ORIGIN}/journal/tea#note">1</a><a href="mailto:a@shop.example">2</a>` +
      '<video poster="https://cdn.example/e.jpg"></video>',
  );
});

test("an article behind a paywall has no content", async () => {
  const articles = [{ ...TEA, isAccessibleForFree: false }];
  expect(await open({ articles }).xml()).not.toContain("cups#blue");
});

test("each article that is left out or cut is named", async () => {
  const articles = [
    TEA,
    TEA,
    { title: "Nowhere" },
    { url: "/undated", title: "Undated" },
    { ...TEA, url: "/long", contentHtml: "a".repeat(1_000_001) },
  ];
  const feed = open({ format: "atom", articles });
  expect(await feed.items()).toHaveLength(2);
  expect(feed.warnings).toEqual([
    expect.stringContaining("/journal/tea: an earlier article has its id"),
    expect.stringContaining('"Nowhere": it has no url'),
    expect.stringContaining("/undated: it has no date"),
    expect.stringContaining("/long has its summary alone"),
  ]);
});

test("a reader that has the feed gets a 304, until it changes", async () => {
  const articles = [{ ...TEA }];
  const { get } = open({ articles });
  const { headers } = await get();
  const etag = headers.get("ETag") as string;
  const statusWith = async (headers: Record<string, string>) => (await get({ headers })).status;

  expect(await statusWith({ "If-None-Match": `"other", W/${etag}` })).toBe(304);
  expect(await statusWith({ "If-Modified-Since": `${headers.get("Last-Modified")}` })).toBe(304);
  expect(await statusWith({ "If-Modified-Since": "Sun, 01 Mar 2026 00:00:00 GMT" })).toBe(200);
  Object.assign(articles[0] as object, { title: "Corrected" });
  expect(await statusWith({ "If-None-Match": etag })).toBe(200);
});

test("a day that may get more articles is no Last-Modified, and a bad date is reported", async () => {
  const today = new Date().toISOString().slice(0, 10);
  const articles = [
    { url: "/a", title: "A", date: today },
    { url: "/b", title: "B", date: "03/04/2026" },
  ];
  const { get, warnings } = open({ articles });
  const response = await get({ headers: { "If-Modified-Since": new Date(today).toUTCString() } });
  expect([response.status, response.headers.get("Last-Modified")]).toEqual([200, null]);
  expect(warnings).toEqual([
    expect.stringContaining('/b has no date: "03/04/2026" cannot be read'),
  ]);
});

test("a source that fails gives a 500 that is not cached", async () => {
  const errors = listen("error");
  const { status, headers } = await open({
    articles: () => Promise.reject(new Error("Down")),
  }).get();
  expect([status, headers.get("Cache-Control")]).toEqual([500, "no-store"]);
  expect(errors()).toContain("Down");
});

test("a wrong option is named", () => {
  expect(() => open({ format: "json" as never })).toThrow(/format.*"rss" or "atom"/);
  expect(() => open({ limit: 0 })).toThrow(/limit.*from 1 to 10000/);
  expect(() => open({ articles: undefined })).toThrow(/articles/);
});
