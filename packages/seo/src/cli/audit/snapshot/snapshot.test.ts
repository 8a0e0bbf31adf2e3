import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../../../test/folder.js";
import {
  audit,
  jsonLd,
  links,
  masthead,
  NOINDEX,
  page,
  serveSite,
  SITE,
  urlset,
  type Answer,
} from "../../../../test/audit.js";

const product = { extra: jsonLd({ "@type": "Product", name: "Hat", review: "a" }) };
const BEFORE: Record<string, Answer> = {
  "/": page("/", { body: links("/a", "/b", "/c", "/d", "/e", "/gone") }),
  "/a": page("/a"),
  "/b": page("/b"),
  "/c": page("/c", product),
  "/d": page("/d", { title: "" }),
  "/e": page("/e"),
};

async function saved(): Promise<string> {
  const file = join(scratchFolder(), "seo/snapshot.json");
  expect((await audit((await serveSite(BEFORE)).origin, "--save", file)).status).toBe(1);
  return file;
}

test("old errors pass, harmless changes are listed, and a new error fails", async () => {
  const file = await saved();
  const against = async (changes: Record<string, Answer>) =>
    audit((await serveSite({ ...BEFORE, ...changes })).origin, "--against", file);

  const harmless = await against({
    "/": page("/", { body: links("/a", "/c", "/d", "/new") }),
    "/a": page("/a", { title: "<title>New</title>", body: links("/gone") }),
    "/e": { status: 404 },
    "/new": page("/new"),
  });
  expect([harmless.status, harmless.findings.map(({ known }) => known)]).toEqual([0, [true, true]]);
  // Nothing links to /b now, but it is still there.
  expect(harmless.changes?.map(({ message }) => message)).toEqual([
    "1 page vanished",
    "1 page appeared",
    "The title changed on 1 page",
  ]);
  expect((await against({ "/a": page("/a", { title: "" }) })).status).toBe(1);
});

test("a product that loses its layout's list of siblings passes", async () => {
  const file = join(scratchFolder(), "snapshot.json");
  const list = jsonLd({ "@type": "ItemList", itemListElement: [{ "@type": "ListItem" }] });
  const listed = { ...BEFORE, "/c": page("/c", { extra: product.extra + list }) };
  await audit((await serveSite(listed)).origin, "--save", file);
  const { status, changes } = await audit((await serveSite(BEFORE)).origin, "--against", file);
  expect(status).toBe(0);
  expect(JSON.stringify(changes)).toContain("ItemList data was removed");
});

test("losses fail until they are saved", async () => {
  const file = await saved();
  const { origin } = await serveSite({
    ...BEFORE,
    "/robots.txt": "User-agent: *\nDisallow: /e",
    "/a": page("/a", { extra: NOINDEX }),
    "/b": page("/c"),
    "/c": page("/c"),
  });
  const { status, changes } = await audit(origin, "--against", file);
  expect([status, changes?.filter(({ fails }) => fails).map(({ message }) => message)]).toEqual([
    1,
    ["1 page became noindex", "1 page became blocked by robots.txt", "1 canonical moved"],
  ]);
  expect((await audit(origin, "--against", file, "--save", file)).stderr).toContain("not saved");
  await audit(origin, "--save", file);
  expect(await audit(origin, "--against", file)).toMatchObject({ status: 0, changes: [] });
});

test("a page that was not checked has not vanished, and a refused audit is neither saved nor excused", async () => {
  const file = await saved();
  expect(
    (await audit((await serveSite(BEFORE)).origin, "--against", file, "--max-pages", "2")).changes,
  ).toEqual([]);
  const { origin } = await serveSite({
    ...BEFORE,
    "/a": { status: 429, headers: { "Retry-After": "0" } },
  });
  expect(await audit(origin, "--against", file, "--save", `${file}.new`)).toMatchObject({
    status: 1,
    changes: [],
  });
  expect(existsSync(`${file}.new`)).toBe(false);
});

/** Users have files like this one. It must be read for good. */
const VERSION_1 = `{
  "format": "masthead-audit",
  "version": 1,
  "origin": "https://shop.example",
  "pages": {
    "/": {"indexable":true,"canonical":"/","title":"Café","description":"Words","image":"/card.jpg"}
  },
  "errors": [
    ["link-broken","","/gone"]
  ]
}
`;

test("version 2 is written with a line for each page, and version 1 is read however it was saved", async () => {
  const { origin } = await serveSite({
    "/": page("/", { title: "<title>Café</title>", body: links("/gone") }),
  });
  const file = join(scratchFolder(), "snapshot.json");
  await audit(origin, "--save", file);
  expect(readFileSync(file, "utf8")).toBe(
    VERSION_1.replace('"version": 1', '"version": 2')
      .replace('  "pages"', '  "hasNotFound": true,\n  "pages"')
      .replace('.jpg"', '.jpg","shareTitle":"Page","text":4,"listed":false'),
  );
  const windows = `\ufeff${VERSION_1.replaceAll("\n", "\r\n")}`;
  for (const bytes of [
    Buffer.from(windows),
    Buffer.from(windows, "utf16le"),
    Buffer.from(VERSION_1, "utf16le").swap16(),
  ]) {
    writeFileSync(file, bytes);
    expect(await audit(origin, "--against", file)).toMatchObject({ status: 0, changes: [] });
  }
});

test("newer checks do not fail a site against version 1, and the report says what it lacks", async () => {
  const body = `${links("/gone", "/old")}<p itemscope itemtype="https://schema.org/Recipe">`;
  const offers = { "@type": "Offer", price: 5, priceCurrency: "dollars" };
  const { origin } = await serveSite({
    "/": page("/", {
      title: "<title>Café</title>",
      body,
      extra: jsonLd({ "@type": "Product", name: "a", image: "a", offers }),
    }),
    "/old": page("/old"),
    "/robots.txt": "User-agent: *\nDissallow: /old",
    "/sitemap.xml": urlset(["/", "/old"]),
  });
  const file = join(scratchFolder(), "snapshot.json");
  writeFileSync(
    file,
    VERSION_1.replace('.jpg"}', '.jpg","types":["Offer","Product"]},\n"/old": {"indexable":true}'),
  );
  const { status, changes, findings } = await audit(origin, "--against", file);
  expect([status, changes, findings.filter(({ known }) => known).map(({ rule }) => rule)]).toEqual([
    0,
    [],
    ["json-ld-incomplete", "link-broken", "product-value-invalid", "sitemap-bad-page"],
  ]);
  expect((await masthead("audit", origin, "--site", SITE, "--against", file)).stdout).toMatch(
    /so these were not compared: sitemap entries; links; body text/,
  );
});

test("a config that makes head-changed an error fails on one lost description", async () => {
  const config = join(scratchFolder(), "config.json");
  writeFileSync(config, '{ "rules": { "head-changed": "error" } }');
  const { origin } = await serveSite({ ...BEFORE, "/a": page("/a", { description: "" }) });
  expect(await audit(origin, "--against", await saved(), "--config", config)).toMatchObject({
    status: 1,
    changes: [{ rule: "description-lost", fails: true }],
  });
});

test("a page that moves takes its known errors with it", async () => {
  const { origin } = await serveSite({
    ...BEFORE,
    "/d": { status: 301, headers: { Location: "/moved" } },
    "/moved": page("/moved", { title: "" }),
  });
  expect(await audit(origin, "--against", await saved())).toMatchObject({
    status: 0,
    changes: [{ message: "1 page moved" }],
  });
});

test("a damaged snapshot is refused with its cause", async () => {
  const file = join(scratchFolder(), "snapshot.json");
  for (const [content, cause] of [
    [VERSION_1.slice(0, 120), "is cut short"],
    [VERSION_1.replace('  "pages"', "<<<<<<< HEAD\n"), "merge conflict on line 5"],
    [VERSION_1.replace('"version": 1', '"version": 3'), "Update Masthead"],
    [VERSION_1.replace("true", '"yes"'), "pages./.indexable must be true or false"],
    [VERSION_1.replace("true", "tru"), "on line 6"],
    [Buffer.from(VERSION_1, "latin1"), "neither UTF-8 nor UTF-16"],
    ['{ "pages": 1, "findings": [] }', "is not an audit snapshot"],
  ] as const) {
    writeFileSync(file, content);
    expect(await masthead("audit", ".", "--against", file)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  }
});
