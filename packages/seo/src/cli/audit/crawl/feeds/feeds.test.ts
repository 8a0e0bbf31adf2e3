import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../../../../../test/folder.js";
import { audit, jsonLd, page, serveSite, SITE, type Answer } from "../../../../../test/audit.js";

const rss = (...items: string[]) =>
  `<rss version="2.0" xmlns:g="http://base.google.com/ns/1.0"><channel><link>/</link>${items.map((item) => `\n<item>${item}</item>`).join("")}</channel></rss>`;

describe("a linked feed", () => {
  const link = (href: string) => `<link rel="alternate" type="application/rss+xml" href="${href}">`;
  async function messagesFor(feed: Answer, more: Record<string, Answer> = {}) {
    const { origin } = await serveSite({
      "/": page("/", { feed: link("/feed.xml") }),
      "/feed.xml": feed,
      ...more,
    });
    const { status, findings } = await audit(origin);
    expect(status).toBe(0);
    return findings.map(({ rule, message }) => `${rule}: ${message}`);
  }

  test.each([
    [
      "RSS",
      rss(`<link>${SITE}/unlinked</link><guid>1</guid>`, "<description>No link</description>"),
    ],
    [
      "Atom",
      `<feed xmlns="http://www.w3.org/2005/Atom"><entry><link rel="replies" href="/a"/><link href="${SITE}/unlinked"/></entry></feed>`,
    ],
  ])("that is sound %s gives no finding, and adds no page to the audit", async (_, feed) => {
    expect(await messagesFor(feed, { "/unlinked": "<p>No head</p>" })).toEqual([]);
  });

  test.each<[Answer, string]>([
    [{ status: 404 }, "answers 404"],
    [page("/"), "is neither RSS nor Atom"],
    [rss("<title>Tea & cake</title>"), "is not well-formed XML"],
    [rss("<link>/post</link>", "<link>/other</link>"), "not an absolute URL, and 1 more like it"],
    [rss("<link>https://staging.shop.example/</link>"), "is not on the public origin"],
    [rss(`<link><![CDATA[${SITE}/gone]]></link>`), '/gone", which answers 404'],
    [rss("<guid>1</guid>", "<guid>1</guid>"), 'has the id "1" twice'],
  ])("with a fault gives one warning: %#", async (feed, message) => {
    expect(await messagesFor(feed)).toEqual([expect.stringContaining(message)]);
  });

  test("past the first 20 is counted", async () => {
    const feeds = Array.from({ length: 23 }, (_, index) => link(`/${index}.xml`)).join("");
    const { origin } = await serveSite({ "/": page("/", { feeds }), "*": rss() });
    expect((await audit(origin)).left).toEqual({ feed: 3 });
  });
});

describe("--product-feed", () => {
  const offer = (price: number, availability: string, more = {}) => ({
    "@type": "Offer",
    price,
    priceCurrency: "EUR",
    availability: `https://schema.org/${availability}`,
    ...more,
  });
  const product = (offers: object) =>
    page("/hat", { data: jsonLd({ "@type": "Product", name: "Hat", offers }) });
  const HAT = product([
    offer(20, "InStock", { sku: "S" }),
    offer(25, "OutOfStock", { sku: "M" }),
    offer(30, "BackOrder", { url: "/hat?size=l" }),
  ]);
  const item = (id: string, price: string, availability: string, path = "/hat", more = "") =>
    `<g:id>${id}</g:id><g:link>${SITE}${path}</g:link><g:shipping><g:price>1 EUR</g:price></g:shipping><g:price>${price}</g:price><g:availability>${availability}</g:availability>${more}`;
  const sale = (period: string) =>
    `<g:sale_price>20.00 EUR</g:sale_price><g:sale_price_effective_date>${period}</g:sale_price_effective_date>`;

  async function check(feed: Answer, ...flags: string[]) {
    const { origin } = await serveSite({
      "/": page("/"),
      "/hat": HAT,
      "/hat?size=l": HAT,
      "/range": product({ "@type": "AggregateOffer", lowPrice: 5, highPrice: 9 }),
      "/deleted": { status: 302, headers: { Location: "/" } },
      "/login": { status: 401 },
      "/products.xml": feed,
    });
    return audit(origin, "--product-feed", "/products.xml", ...flags);
  }

  test("passes items that equal their offers, in Google's words or Meta's", async () => {
    const feed = rss(
      item("S", "40.00 EUR", "in_stock", "/hat", sale("2020-01-01T00:00Z/2999-01-01T00:00Z")),
      item("M", "25,00 EUR", "out of stock", "/hat", sale("2020-01-01T00:00Z/2020-02-01T00:00Z")),
      item("L", "30 EUR", "available for order", "/hat?size=l"),
      item("unknown", "25 EUR", "out_of_stock"),
      item("range", "7 EUR", "in_stock", "/range"),
    );
    expect(await check(gzipSync(feed))).toMatchObject({ status: 0, found: [], feedItems: 5 });
  });

  test.each([
    [item("S", "25 EUR", "out_of_stock"), "costs 25 EUR, and the page says 20 EUR"],
    [item("S", "20 USD", "in_stock"), "costs 20 USD, and the page says 20 EUR"],
    [item("M", "25 EUR", "in_stock"), 'is "in_stock", and the page says "https://schema.org/Out'],
    [item("L", "20 EUR", "in_stock", "/hat?size=l"), "the page says 30 EUR"],
    [item("X", "10 EUR", "in_stock", "/range"), "costs 10 EUR"],
    [item("X", "20 EUR", "in_stock", "/gone"), "links to a page that answers 404"],
    [item("X", "20 EUR", "in_stock", "/login"), "was not compared with the product feed"],
    [item("X", "20 EUR", "in_stock", "/deleted"), `redirects to ${SITE}/, which has no offer`],
    [item("X", "€20", "in_stock"), 'has no price of the form "15.00 USD"'],
    [item("", "20 EUR", "in_stock"), "An item has no id"],
  ])("fails an item that differs, or cannot be compared: %#", async (entry, message) => {
    const { status, findings } = await check(rss(entry));
    expect([status, findings.map((finding) => finding.message)]).toEqual([
      1,
      [expect.stringContaining(message)],
    ]);
  });

  test.each<[string, Answer]>([
    ["is missing", { status: 404 }],
    ["is empty", rss()],
    ["ends early", rss(item("S", "20 EUR", "in_stock")).replace("</channel></rss>", "")],
  ])("fails a feed that %s", async (_, feed) => {
    expect(await check(feed)).toMatchObject({
      status: 1,
      found: ["product-feed-invalid /products.xml"],
    });
  });

  test("warns of a page with no offer, and counts one that is left out", async () => {
    const feed = rss(item("A", "1 EUR", "in_stock", "/"), item("S", "1 EUR", "in_stock"));
    expect(await check(feed, "--exclude", "/hat")).toMatchObject({
      status: 0,
      found: ["product-feed-mismatch /"],
      left: { "out-of-scope": 1 },
    });
  });

  test("knows an old mismatch by its item", async () => {
    const file = join(scratchFolder(), "snapshot.json");
    const old = item("S", "1 EUR", "in_stock");
    await check(rss(old), "--save", file);
    expect((await check(rss(old), "--against", file)).status).toBe(0);
    const more = rss(old, item("M", "1 EUR", "in_stock"));
    expect((await check(more, "--against", file)).status).toBe(1);
  });

  test("refuses a feed on an origin that was not allowed", async () => {
    const { origin } = await serveSite({ "/": page("/") });
    const { status, stderr } = await audit(origin, "--product-feed", "http://127.0.0.1:1/a.xml");
    expect([status, stderr]).toEqual([2, expect.stringContaining("--allow-origin")]);
  });
});
