import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  audit,
  canonical,
  masthead,
  og,
  page,
  picture,
  serveSite,
  SITE,
  urlset,
  type Answer,
} from "../../../test/audit.js";

const jsonLd = (node: object) =>
  `<script type="application/ld+json">${JSON.stringify(node)}</script>`;
const hreflang = (code: string, path: string) =>
  `<link rel="alternate" hreflang="${code}" href="${SITE}${path}">`;
const image = (path: string) => ({ image: og("og:image", SITE + path) });
const pointsTo = (path: string) => ({
  canonical: canonical(SITE + path),
  url: og("og:url", SITE + path),
});
const price = og("product:price:amount", "5") + og("product:price:currency", "EUR");
const links = (paths: string[]) => paths.map((path) => `<a href="${path}">x</a>`).join("");

/** One page for each rule, at the rule's name, with one fault. */
const PLANTED: Record<string, Record<string, string>> = {
  "title-missing": { title: "" },
  "description-missing": { description: "" },
  "tag-empty": { ogTitle: og("og:title", " ") },
  "tag-duplicate": { extra: '<meta name="description" content="Again">' },
  "meta-conflict": { extra: '<meta name="masthead:card" content="{}"><title>Again</title>' },
  "tag-outside-head": { before: '<img src="pixel.gif">' },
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
      jsonLd({ "@type": "Product", name: "Hat", offers: { "@type": "Offer", price: "6.00" } }),
  },
  "title-duplicate": { title: "<title>Page /</title>" },
  "link-broken": { body: links(["/to-gone"]) },
  "canonical-redirects": pointsTo("/moved"),
  "canonical-broken": pointsTo("/gone-too"),
  "hreflang-no-return": { extra: hreflang("en", "/hreflang-no-return") + hreflang("fr", "/") },
  "sitemap-bad-page": { extra: '<meta name="robots" content="noindex">' },
  "sitemap-missing-page": {},
};

test("one planted fault for each rule gives exactly those findings", async () => {
  const paths = Object.keys(PLANTED).map((rule) => `/${rule}`);
  const answers: Record<string, Answer> = {
    ...Object.fromEntries(
      Object.entries(PLANTED).map(([rule, parts]) => [`/${rule}`, page(`/${rule}`, parts)]),
    ),
    "/": page("/", { body: links(paths) }),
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
    "/robots.txt": `User-agent: *\nDisallow: /private\nSitemap: ${SITE}/sitemap.xml\nSitemap: ${SITE}/sitemap-invalid.xml`,
    "/sitemap.xml": urlset([
      "/",
      ...paths.filter((path) => !/canonical-(redirects|broken)|missing-page/.test(path)),
    ]),
    "/sitemap-invalid.xml": urlset(["/", "/relative"]).replace(`${SITE}/relative`, "/relative"),
  };
  const { status, found } = await audit((await serveSite(answers)).origin);
  expect(found).toEqual(
    [
      ...Object.keys(PLANTED).map((rule) => `${rule} /${rule}`),
      "sitemap-invalid /sitemap-invalid.xml",
    ].sort(),
  );
  expect(status).toBe(1);
});

test("every rule is planted above, and documented", async () => {
  const rules = (await masthead("audit", ".", "--off", "none")).stderr
    .split("There are: ")[1]
    .trim()
    .split(", ")
    .sort();
  expect(rules).toEqual([...Object.keys(PLANTED), "sitemap-invalid"].sort());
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
      body: `<svg><title>Icon</title></svg>${links(["/?utm=1", "/cart", "/login", "mailto:a@shop.example", "#top", "/manual.pdf"])}`,
      before: "<noscript><img src=p></noscript>",
    }),
    "/?page=2": page("/?page=2", { title: "<title>Page /</title>" }),
    "/zh": page("/zh", languages),
    "/en": page("/en", languages),
    "/caf%C3%A9": page("/café", {
      extra: '<meta name="robots" content="index"><meta name="googlebot" content="nofollow">',
    }),
    "/range": page("/range", {
      extra:
        price +
        jsonLd([
          { "@type": "Product", "@id": "#p", name: "Hat" },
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
    "/login": { status: 401 },
    "/manual.pdf": "%PDF",
    "/sitemap.xml": urlset(Object.keys(pages)),
  });
  expect(await audit(origin)).toMatchObject({ status: 0, pages: 8, found: [] });
});
