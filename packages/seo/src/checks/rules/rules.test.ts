import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../../test/folder.js";
import {
  audit,
  canonical,
  jsonLd,
  links,
  masthead,
  NOINDEX,
  og,
  page,
  picture,
  serveSite,
  SITE,
  urlset,
  type Answer,
} from "../../../test/audit.js";

const hreflang = (code: string, path: string) =>
  `<link rel="alternate" hreflang="${code}" href="${SITE}${path}">`;
const image = (path: string) => ({ image: og("og:image", SITE + path) });
const pointsTo = (path: string) => ({
  canonical: canonical(SITE + path),
  url: og("og:url", SITE + path),
});
const price = og("product:price:amount", "5") + og("product:price:currency", "EUR");

/** One page for each rule, at the rule's name, with one fault. */
const PLANTED: Record<string, Record<string, string>> = {
  "title-missing": { title: "" },
  "description-missing": { description: "" },
  "tag-empty": { ogTitle: og("og:title", " ") },
  "tag-duplicate": { extra: '<meta name="description" content="Again">' },
  "meta-conflict": { extra: '<meta name="masthead:card" content="{}"><title>Again</title>' },
  "tag-outside-head": { before: '<img src="/card.jpg" alt="">' },
  "tag-too-late": { before: `<style>/*${"é".repeat(17_000)}*/</style>` },
  "title-long": { title: `<title>${"a".repeat(71)}</title>` },
  "description-long": { description: `<meta name="description" content="${"a".repeat(201)}">` },
  "canonical-missing": { canonical: "" },
  "canonical-relative": { canonical: canonical("/canonical-relative") },
  "canonical-header-mismatch": {},
  "canonical-og-url-mismatch": { url: og("og:url", `${SITE}/`) },
  "robots-conflict": {
    extra: '<meta name="robots" content="follow"><meta name="robots" content="nofollow">',
  },
  "hreflang-invalid": { extra: hreflang("en-UK", "/hreflang-invalid") },
  "hreflang-self-missing": {
    extra: '<link rel="alternate" hreflang="fr" href="https://fr.example/">',
  },
  "og-name-attribute": { ogTitle: '<meta name="og:title" content="Page">' },
  "og-incomplete": { type: "" },
  "og-type-incomplete": { type: og("og:type", "product") },
  "share-image-missing": { image: "" },
  "share-image-broken": image("/gone.jpg"),
  "share-image-blocked": image("/private/card.jpg"),
  "share-image-too-small": image("/tiny.jpg"),
  "share-image-small": image("/small.jpg"),
  "share-image-too-heavy": image("/huge.jpg"),
  "share-image-heavy": image("/heavy.jpg"),
  "json-ld-syntax": { extra: '<script type="application/ld+json">{,}</script>' },
  "json-ld-incomplete": { extra: jsonLd({ "@graph": [{ "@type": "Product", name: "Hat" }] }) },
  "price-mismatch": {
    extra:
      price +
      jsonLd({
        "@type": "Product",
        name: "Hat",
        image: "a",
        offers: { "@type": "Offer", price: "6.00", priceCurrency: "EUR" },
      }),
  },
  "product-value-invalid": {
    extra: jsonLd({ "@type": "Product", name: "Hat", review: "a", gtin13: "4006381333932" }),
  },
  "asset-broken": { extra: '<link rel="stylesheet" href="/gone.css">' },
  "title-duplicate": { title: "<title>Page /</title>" },
  "link-broken": { body: links("/to-gone") },
  "canonical-redirects": pointsTo("/moved"),
  "canonical-chain": pointsTo("/copy"),
  "link-redirects": { body: links("/moved") },
  "fragment-broken": { body: links("/#nowhere") },
  "image-broken": { body: '<img src="/gone.png" alt="">' },
  "page-too-large": {
    body: `<script type="application/ld+json">["${"a".repeat(2_100_000)}"]</script>`,
  },
  "page-unchecked": { body: "<div>".repeat(200_000) },
  "origin-wrong": { image: og("og:image", "http://localhost:3000/card.jpg") },
  "og-url-relative": { url: og("og:url", "/og-url-relative") },
  "twitter-card-missing": { card: "" },
  "share-image-format": image("/card.avif"),
  "share-image-large": image("/vast.jpg"),
  "json-ld-invalid": { extra: jsonLd({ "@type": "product" }) },
  "json-ld-recommended": { extra: jsonLd({ "@type": "BreadcrumbList", itemListElement: [] }) },
  "lang-missing": { lang: "" },
  "viewport-missing": { viewport: "" },
  "h1-missing": { heading: "" },
  "image-alt-missing": { body: '<img src="/card.jpg">' },
  "canonical-broken": pointsTo("/gone-too"),
  "hreflang-no-return": { extra: hreflang("en", "/hreflang-no-return") + hreflang("fr", "/") },
  "sitemap-bad-page": { extra: NOINDEX },
  "sitemap-missing-page": {},
};

/** The faults that are not a page's. */
const ELSEWHERE = {
  "sitemap-invalid": "/sitemap-invalid.xml",
  "sitemap-entry-invalid": "/sitemap.xml",
  "robots-txt-invalid": "/robots.txt",
  "redirect-chain": "/redirect-chain",
};

/** Those of a whole site, which the tests of the audit plant. */
const OF_A_SITE = [
  "site-noindex",
  "site-blocked",
  "robots-txt-unreachable",
  "robots-txt-too-large",
  "soft-404",
];

test("one planted fault for each rule gives exactly those findings", async () => {
  const paths = Object.keys(PLANTED).map((rule) => `/${rule}`);
  const answers: Record<string, Answer> = {
    ...Object.fromEntries(
      Object.entries(PLANTED).map(([rule, parts]) => [`/${rule}`, page(`/${rule}`, parts)]),
    ),
    "/": page("/", { body: links(...paths, "/redirect-chain") }),
    "/copy": page("/copy", pointsTo("/")),
    "/redirect-chain": { status: 301, headers: { Location: "/moved-twice" } },
    "/moved-twice": { status: 301, headers: { Location: "/moved" } },
    "/card.avif": await sharp(await picture(600, 320))
      .avif({ effort: 0 })
      .toBuffer(),
    "/vast.jpg": await picture(5000, 630),
    "/canonical-header-mismatch": {
      body: page("/canonical-header-mismatch"),
      headers: { Link: `</a,b.css>; rel=preload, <${SITE}/>; rel=canonical` },
    },
    "/moved": { status: 301, headers: { Location: "/" } },
    "/to-gone": { status: 302, headers: { Location: "/gone" } },
    "/tiny.jpg": await picture(199, 630),
    "/small.jpg": await picture(400, 400),
    "/heavy.jpg": await picture(1200, 630, 600_000),
    "/huge.jpg": await picture(1200, 630, 9_000_000),
    "/robots.txt": `User-agent: *\nDisallow: /private\nDissalow: /x\nSitemap: ${SITE}/sitemap.xml\nSitemap: ${SITE}/sitemap-invalid.xml`,
    "/sitemap.xml": urlset([
      "/",
      ...paths.filter((path) => !/canonical-(redirects|broken|chain)|missing-page/.test(path)),
    ]).replace("</loc>", "</loc><lastmod>02/11/2026</lastmod>"),
    "/sitemap-invalid.xml": urlset(["/", "/relative"]).replace(`${SITE}/relative`, "/relative"),
  };
  const { status, found, findings } = await audit((await serveSite(answers)).origin);
  expect(found).toEqual(
    [
      ...Object.keys(PLANTED).map((rule) => `${rule} /${rule}`),
      ...Object.entries(ELSEWHERE).map((pair) => pair.join(" ")),
    ].sort(),
  );
  expect(status).toBe(1);
  const placeless = findings.filter(({ line, element }) => !line && !element);
  expect(placeless.map(({ rule }) => rule)).toEqual(["sitemap-missing-page"]);
  // These pages are not Masthead's, apart from one.
  const advice = findings.filter(({ message }) => /`|<Seo|ORIGIN/.test(message));
  expect(advice.map(({ rule }) => rule)).toEqual(["meta-conflict"]);
});

test("every rule is planted above, and documented", async () => {
  const rules = (await masthead("audit", ".", "--off", "none")).stderr
    .split("There are: ")[1]
    .trim()
    .split(", ")
    .sort();
  const planted = [...Object.keys({ ...PLANTED, ...ELSEWHERE }), ...OF_A_SITE];
  expect(
    rules.filter(
      (id) => !planted.includes(id) && !/^(became|page)-|feed-|-(moved|lost|changed)$/.test(id),
    ),
  ).toEqual([]);
  const documented = readFileSync(
    new URL("../../../../../docs/rules.md", import.meta.url),
    "utf8",
  ).matchAll(/^\| `([\w-]+)`/gm);
  expect([...documented].map(([, id]) => id).sort()).toEqual(rules);
});

test("correct pages in less usual forms get no finding", async () => {
  const languages = {
    title: "<title>Same</title>",
    extra: hreflang("zh-Hans-CN", "/zh") + hreflang("x-default", "/en"),
  };
  const pages = {
    "/": page("/", {
      body: `<svg><title>Icon</title></svg>${links("/?utm=1", "/cart", "/login", "mailto:a@shop.example", "#top", "/manual.pdf", "/zh#été", "/zh#/app")}`,
      before: "<noscript><img src=p></noscript>",
    }),
    "/?page=2": page("/?page=2", { title: "<title>Page /</title>" }),
    "/zh": page("/zh", { ...languages, body: '<p id="été">' }),
    "/de": page("/de", { extra: hreflang("de", "/de") + hreflang("it", "/it") }),
    "/tags": page("/tags", {
      description: '<meta name="description" property="og:description" content="Words">',
      ogTitle: '<meta name="twitter:title" property="og:title" content="Page">',
      extra:
        '<meta name="title" content="Other"><meta name="video:player" content="x"><meta name="robots" content="max-image-preview: none">',
      body: "<textarea><title>A</title></textarea><template><a href=/gone></template><script><!--<script></script><a href=/gone>--></script>",
    }),
    "/data": page("/data", {
      extra:
        price +
        jsonLd([
          { "@type": "WebSite", url: SITE },
          {
            "@type": "Event",
            name: "Fair",
            startDate: "2027-01-02",
            location: "Here",
            offers: { "@type": "Offer", url: SITE },
          },
          {
            "@type": "Product",
            name: "Hat",
            image: "a",
            offers: {
              "@type": "Offer",
              priceSpecification: [
                { priceType: "https://schema.org/StrikethroughPrice", price: 9 },
                { price: 5, priceCurrency: "EUR" },
              ],
            },
          },
        ]),
    }),
    "/en": page("/en", languages),
    "/caf%C3%A9": page("/café", {
      extra: '<meta name="robots" content="index"><meta name="googlebot" content="nofollow">',
    }),
    "/range": page("/range", {
      extra:
        price +
        jsonLd([
          { "@type": "Product", "@id": "#p", name: "Hat", image: "a" },
          {
            "@type": "Product",
            "@id": "#p",
            offers: { "@type": "AggregateOffer", lowPrice: 4, highPrice: 6, priceCurrency: "EUR" },
          },
          { "@type": "Review", itemReviewed: { "@type": "Product", name: "Other" } },
        ]),
    }),
  };
  const { origin } = await serveSite({
    ...pages,
    "/?utm=1": pages["/"],
    "/cart": {
      body: "<title>Cart</title>",
      headers: { "X-Robots-Tag": "max-snippet: 0, googlebot: noindex" },
    },
    "/it": {
      body: page("/it"),
      headers: {
        Link: `<${SITE}/it>; rel=alternate; hreflang=it, <${SITE}/de>; rel="alternate"; hreflang="de"`,
      },
    },
    "/login": { status: 401 },
    "/manual.pdf": "%PDF",
    "/sitemap.xml": urlset([...Object.keys(pages), "/it"]),
  });
  expect(await audit(origin)).toMatchObject({ status: 0, pages: 12, found: [] });
});

const product = { "@type": "Product", name: "Hat", image: "a" };
const rated = (rating: object) => ({
  extra: jsonLd({ ...product, aggregateRating: { "@type": "AggregateRating", ...rating } }),
});
const offered = (offer: object) => ({
  extra: jsonLd({
    ...product,
    offers: { "@type": "Offer", price: 5, priceCurrency: "EUR", ...offer },
  }),
});
const item = (type: string, content: string, attributes = "") =>
  `<div itemscope itemtype="http://schema.org/${type}" ${attributes}>${content}</div>`;
const microdata = (offer: string, attributes = "") =>
  item(
    "Product",
    `<h2 itemprop="name"><b>${"A long name &amp; more. ".repeat(5)}</b></h2><img itemprop="image" src="a" alt="">` +
      item(
        "Offer",
        `${offer}<meta itemprop="priceCurrency" content="EUR">`,
        `itemprop="offers" ${attributes}`,
      ),
  );

const CASES: Array<[Record<string, string>, string]> = [
  [{ title: '<meta name="title" content="A">' }, "error title-missing"],
  [{ canonical: `<meta name="canonical" content="${SITE}/">` }, "warning canonical-missing"],
  [{ before: "&nbsp;" }, "error tag-outside-head"],
  [{ before: "</p>" }, ""],
  [{ extra: og("og:title", "Page") }, "warning tag-duplicate"],
  [{ extra: og("og:title", "Other") }, "error tag-duplicate"],
  [{ image: "" }, "warning share-image-missing"],
  [{ url: "" }, "warning og-incomplete"],
  [{ url: og("og:url", `${SITE}/other`) }, "warning canonical-og-url-mismatch"],
  [{ extra: hreflang("es-419", "/") }, "warning hreflang-invalid"],
  [{ extra: hreflang("eng", "/") }, "error hreflang-invalid"],
  [{ extra: jsonLd({ "@type": "Recipe" }) }, "error json-ld-incomplete"],
  [
    { extra: '<script type="application/ld+json">{"@type":"Article"}</script>' },
    "error json-ld-invalid",
  ],
  [
    { extra: jsonLd({ "@type": "Article", name: "a b" }).replace("a b", "a\nb") },
    "warning json-ld-syntax",
  ],
  [rated({ ratingValue: 9, ratingCount: 3 }), "error json-ld-invalid"],
  [rated({ ratingValue: 4, reviewCount: 0 }), "error json-ld-invalid"],
  [rated({ ratingValue: "9,5", bestRating: 10, ratingCount: 3 }), ""],
  [
    { extra: jsonLd({ ...product, offers: { "@type": "Offer", price: 5 } }) },
    "warning json-ld-recommended",
  ],
  [
    {
      extra: jsonLd({
        ...product,
        image: [],
        offers: { "@type": "Offer", price: 5, priceCurrency: "EUR" },
      }),
    },
    "warning json-ld-recommended",
  ],
  [{ body: `${links("#a", "#b")}<a name="a"></a>` }, "warning fragment-broken"],
  [{ extra: hreflang("en", "/") + hreflang("en", "/print").replace(">", ' media="print">') }, ""],
  [offered({ price: "0.00" }), "warning product-value-invalid"],
  [offered({ priceCurrency: "dollars" }), "error product-value-invalid"],
  [offered({ availability: "Plenty" }), "warning product-value-invalid"],
  [offered({ availability: "http://schema.org/PreOrder", gtin13: "4006381333931" }), ""],
  [{ body: microdata('<span itemprop="price"> 5.<sup>00</sup> </span>') }, ""],
  [{ body: microdata('<span itemprop="price" content="5">€5,00</span>') }, ""],
  [
    {
      body: `${microdata("", 'itemref="cost"')}<p id="cost"><data itemprop="price" value="5">five</data>`,
    },
    "",
  ],
  [{ body: microdata('<span itemprop="price">€5,00</span>') }, "error json-ld-incomplete"],
  [{ body: microdata('<span itemprop="price">0</span>') }, "warning product-value-invalid"],
  [{ body: microdata('<span itemprop="price">6</span>'), extra: price }, "error price-mismatch"],
  [
    { body: microdata('<b itemprop="price">5</b>') + item("Product", "") },
    "warning json-ld-incomplete",
  ],
  [
    { body: item("Product", item("Brand", '<b itemprop="name">A</b>', 'itemprop="review"')) },
    "error json-ld-incomplete",
  ],
  [
    {
      body: item(
        "Thing",
        item("Thing", "", 'itemprop="mainEntity" itemref="a"'),
        'id="a" itemprop="b"',
      ),
    },
    "",
  ],
];

test("a fault's severity follows its harm", async () => {
  const folder = scratchFolder();
  CASES.forEach(([parts], index) =>
    writeFileSync(
      join(folder, `${index}.html`),
      page("/", { title: `<title>${index}</title>`, ...parts }),
    ),
  );
  const { findings } = JSON.parse((await masthead("audit", folder, "--json")).stdout) as {
    findings: Array<Record<string, string>>;
  };
  const found = CASES.map((_, index) =>
    findings
      .filter(({ url }) => url === join(folder, `${index}.html`))
      .map(({ severity, rule }) => `${severity} ${rule}`)
      .join(),
  );
  expect(found).toEqual(CASES.map(([, expected]) => expected));
});
