import { describe, expect, test } from "vitest";
import { audit, canonical, NOINDEX, og, page, SITE } from "../../../../test/audit.js";
import {
  answer,
  edit,
  move,
  redirect,
  released,
  remove,
  serveShop,
  shop,
  snapshotOf,
  type Edit,
} from "../../../../test/shop.js";

const ALL = /./;
const PRODUCTS = /^\/products\//;
const BLOG = /^\/blog\//;

const robots = (text: string) => answer("/robots.txt", text);
const directive = (content: string) =>
  edit(ALL, () => ({ head: { robots: `<meta name="robots" content="${content}">` } }));
const offers = (paths: RegExp, change: (price: number) => object) =>
  edit(paths, ({ offer }) => ({ offer: { ...offer, ...change(Number(offer?.price)) } }));

async function against(edits: Edit | Edit[], sound = shop(), ...flags: string[]) {
  const file = await snapshotOf(sound);
  const {
    status,
    changes = [],
    findings,
  } = await audit(await serveShop(released(edits, sound)), "--against", file, ...flags);
  const rules = (fails: boolean) =>
    [...new Set(changes.filter((change) => change.fails === fails).map(({ rule }) => rule))].join(
      " ",
    );
  return { status, failing: rules(true), listed: rules(false), changes, findings };
}

/** A release, and the rules of the changes that it must give. A name in brackets is the GitHub report that it follows. */
type Row = [name: string, edits: Edit | Edit[], rules: string];

const INCIDENTS: Row[] = [
  [
    "titles become undefined",
    edit(PRODUCTS, ({ path }) => ({ title: `undefined | ${path}` })),
    "title-lost",
  ],
  ["every page gets one title", edit(ALL, () => ({ title: "Northwind" })), "title-lost"],
  [
    "descriptions go from scattered pages",
    edit(/[24]$/, () => ({ description: undefined })),
    "description-lost",
  ],
  ["share images go", edit(BLOG, () => ({ image: undefined })), "share-image-lost"],
  ["hreflang goes", edit(ALL, () => ({ twin: undefined })), "hreflang-lost"],
  ["the sitemap is a 404", answer("/sitemap.xml", { status: 404 }), "sitemap-entry-lost"],
  ["the sitemap is empty", answer("/sitemap.xml", "<urlset></urlset>"), "sitemap-entry-lost"],
  ["a section is a 404, and no longer linked", remove(BLOG), "page-vanished"],
  [
    "a section's body is a spinner, between the menu and the footer",
    edit(BLOG, () => ({ text: "Loading…" })),
    "text-lost",
  ],
  ["the home page alone is a spinner", edit(/^\/$/, () => ({ text: "Loading…" })), "text-lost"],
  ["a section redirects to the home page", remove(BLOG, () => redirect("/")), "page-vanished"],
  [
    "a section redirects to a login",
    (release) => {
      remove(BLOG, (path) => redirect(`/login?next=${path}`, 302))(release);
      for (const step of [1, 2, 3, 4, 5, 6])
        release.answers[`/login?next=/blog/${step}`] = page(`/login?next=/blog/${step}`, {
          title: "<title>Log in</title>",
        });
    },
    "page-vanished",
  ],
  [
    "a section answers 200 with a long apology",
    edit(BLOG, () => ({ text: "Something went wrong, and we are sorry. ".repeat(8) })),
    "text-lost",
  ],
  [
    "a made-up URL answers 200",
    answer("/masthead-audit-no-such-page", page("/missing")),
    "not-found-lost",
  ],
  ["all prices become 0", offers(PRODUCTS, () => ({ price: 0 })), "price-lost"],
  ["prices are in cents", offers(PRODUCTS, (price) => ({ price: price * 100 })), "price-lost"],
  [
    "everything is sold out",
    offers(PRODUCTS, () => ({ availability: "OutOfStock" })),
    "availability-lost",
  ],
  ["product data goes", edit(PRODUCTS, () => ({ data: [] })), "structured-data-lost price-lost"],
  ["a site-wide nofollow", directive("nofollow"), "robots-changed"],
  ["a site-wide ban on snippets", directive("max-snippet: 0"), "robots-changed"],
  ["Bingbot is blocked", robots("User-agent: bingbot\nDisallow: /"), "crawler-access-lost"],
  [
    "Twitterbot is kept from a section",
    robots("User-agent: Twitterbot\nDisallow: /blog"),
    "crawler-access-lost",
  ],
  [
    "only Googlebot is still let in",
    robots("User-agent: *\nDisallow: /\n\nUser-agent: Googlebot\nAllow: /"),
    "crawler-access-lost",
  ],
  ["stylesheets are blocked", robots("User-agent: *\nDisallow: /*.css$"), "crawler-access-lost"],
  [
    "the build's files are not deployed",
    ["css", "js"].map((type) => answer(`/assets/app.${type}`, { status: 404 })),
    "assets-lost",
  ],
  ["a section moves by 302", move(BLOG, "/news/", 302), "page-moved-temporarily"],
  [
    "the menu needs a script",
    (release) => void (release.menu = "<button>Menu</button>"),
    "links-lost",
  ],

  [
    "titles are translation keys (gbif/portal16#1276)",
    edit(BLOG, ({ path }) => ({ title: `post${path.at(-1)}.meta.title` })),
    "title-lost",
  ],
  [
    "every page has the home page's description and og:title (foldkit/foldkit#801)",
    edit(ALL, () => ({ description: "A shop.", shareTitle: "Northwind" })),
    "title-lost description-lost",
  ],
  [
    "the site's image replaces each page's (okkur/syna#541)",
    edit(ALL, () => ({ image: "/logo.jpg" })),
    "share-image-lost",
  ],
  [
    "older posts leave the sitemap (Yoast/wordpress-seo#231)",
    edit(/^\/(blog\/[1-5])$/, () => ({ isUnlisted: true })),
    "sitemap-entry-lost",
  ],
  [
    "a rebrand drops the canonicals (prisma/web#8144)",
    edit(/^\/\w*$/, () => ({ head: { canonical: "" } })),
    "canonical-lost",
  ],
  [
    "canonicals are written with content (jeremylongshore/tons-of-skills-marketplace#1132)",
    edit(ALL, ({ path }) => ({
      head: { canonical: `<link rel="canonical" content="${SITE}${path}">` },
    })),
    "canonical-lost",
  ],
  [
    "translations name the English page as canonical (vtex/faststore#3470)",
    edit(/^\/fr\//, ({ twin }) => ({
      head: { canonical: canonical(SITE + twin), url: og("og:url", SITE + twin) },
    })),
    "canonical-moved",
  ],
  [
    "the build's folder is disallowed (hashicorp/dev-portal#1286)",
    robots("User-agent: *\nDisallow: /assets/"),
    "crawler-access-lost",
  ],
  [
    "a list of AI crawlers has Facebook's in it (ai-robots-txt/ai.robots.txt#40)",
    robots("User-agent: GPTBot\nUser-agent: facebookexternalhit\nDisallow: /"),
    "crawler-access-lost",
  ],
  [
    "a client-only wrapper leaves a spinner (BuilderIO/agent-native#267)",
    edit(ALL, ({ text }) => ({
      head: { body: `<div class="spinner"></div><script>data = "${text}"</script>` },
    })),
    "text-lost links-lost",
  ],
  [
    "offers have only a list price (woocommerce/woocommerce#53000)",
    offers(PRODUCTS, (price) => ({
      price: undefined,
      priceSpecification: { priceType: "https://schema.org/ListPrice", price },
    })),
    "price-lost",
  ],
];

const microdata = (price: unknown) =>
  `<div itemscope itemtype="https://schema.org/Product"><b itemprop="name">Hat</b><link itemprop="image" href="a"><p itemprop="offers" itemscope itemtype="https://schema.org/Offer"><span itemprop="price">${price}</span><meta itemprop="priceCurrency" content="EUR"></div>`;

const HARMLESS: Row[] = [
  ["nothing changes", [], ""],
  ["one script is missing, which is a warning", answer("/assets/app.js", { status: 404 }), ""],
  [
    "one product loses its only review",
    edit(/^\/products\/1$/, ({ data }) => ({ data: [{ ...data[0], aggregateRating: undefined }] })),
    "structured-data-lost",
  ],
  ["one past event goes", edit(/^\/fair/, () => ({ data: [] })), "structured-data-lost"],
  ["three products go", remove(/^\/products\/[234]$/), "page-vanished"],
  [
    "a product redirects to its successor",
    remove(/^\/products\/2$/, () => redirect("/products/3")),
    "page-vanished",
  ],
  ["every price is halved", offers(PRODUCTS, (price) => ({ price: price / 2 })), "head-changed"],
  [
    "half of the products sell out",
    offers(/^\/products\/[1-7]$/, () => ({ availability: "OutOfStock" })),
    "availability-lost",
  ],
  [
    "all copy is new, and shorter",
    edit(ALL, ({ path }) => ({
      description: `New: ${path}`,
      text: `A fresh and brief word about ${path}. `.repeat(4),
    })),
    "head-changed",
  ],
  ["most of the site moves by 301", move(/^\/(products|blog)\//, "/shop/$1/"), "page-moved"],

  [
    "a new brand in every title (motormetrics/motormetrics#865)",
    edit(ALL, ({ title }) => ({ title: `${title} (once Southwind)` })),
    "head-changed",
  ],
  [
    "a rebrand with new cards (nyblnet/bento#44)",
    edit(ALL, ({ title, image }) => ({
      title: title.replace("Northwind", "nw"),
      image: `/og?path=${encodeURIComponent(`${image}`)}`,
    })),
    "head-changed",
  ],
  [
    "HowTo data goes, which no search shows (alphagov/collections#3755)",
    edit(BLOG, ({ data }) => ({ data: data.slice(0, 1) })),
    "head-changed",
  ],
  [
    "hreflang moves to the sitemap (mozilla/bedrock#13892)",
    (release) => void (release.hasHreflangInSitemap = true),
    "head-changed",
  ],
  [
    "the sitemap has translations only as alternates (nodejs/nodejs.org#5638)",
    [
      (release) => void (release.hasHreflangInSitemap = true),
      edit(/^\/fr\//, ({ path, twin }) => ({
        isUnlisted: true,
        head: {
          languages: `<link rel="alternate" hreflang="fr" href="${SITE}${path}"><link rel="alternate" hreflang="en" href="${SITE}${twin}">`,
        },
      })),
    ],
    "head-changed",
  ],
  [
    "AI crawlers are blocked (flathub-infra/website#1817)",
    robots("User-agent: GPTBot\nUser-agent: CCBot\nDisallow: /"),
    "",
  ],
  [
    "one minor crawler is blocked (uktrade/great-cms#2175)",
    robots("User-agent: PetalBot\nDisallow: /"),
    "",
  ],
  [
    "a post gets a new slug (canonical/ubuntu.com#12643)",
    move(/^\/blog\/1$/, "/blog/first"),
    "page-moved",
  ],
  [
    "the blog moves to another site (rstudio/education.rstudio.com#212)",
    remove(BLOG, (path) => redirect(`https://news.example${path}`)),
    "page-moved",
  ],
  [
    "the search page becomes noindex and unlisted (The-DevOps-Daily/devops-daily#1539)",
    edit(/^\/search/, () => ({ isUnlisted: true, head: { robots: NOINDEX } })),
    "became-noindex",
  ],
];

describe("a release fails", () => {
  test.each(INCIDENTS)("when %s", async (_, edits, failing) => {
    expect(await against(edits)).toMatchObject({ status: 1, failing });
  });
});

describe("a release passes, and its changes are listed,", () => {
  test.each(HARMLESS)("when %s", async (_, edits, listed) => {
    expect(await against(edits)).toMatchObject({ status: 0, failing: "", listed });
  });

  test("when JSON-LD replaces microdata (bigcommerce/cornerstone#2138)", async () => {
    const earlier = released(
      edit(PRODUCTS, ({ text, offer }) => ({ data: [], text: text + microdata(offer?.price) })),
    );
    const { status, changes } = await against(
      (release) => void (release.pages = shop().pages),
      earlier,
    );
    expect([status, changes.map(({ message }) => message)]).toEqual([
      0,
      ["AggregateRating data was added on 1 page"],
    ]);
  });
});

describe("the thresholds", () => {
  const bare = (paths: RegExp) => edit(paths, () => ({ description: undefined }));

  test("suit ten pages, and two", async () => {
    const ten = released(remove(/products|guides|fair/));
    expect((await against(bare(/^\/(about|search)/), ten)).status).toBe(0);
    expect((await against(bare(/^\/(about|search|blog\/1)/), ten)).changes).toMatchObject([
      { fails: true, extent: "3 of the site's 10 pages; the threshold is 20%" },
    ]);
    expect((await against(bare(ALL), released(remove(/^\/(?!about|$)/)))).status).toBe(1);
  });

  test("let a large site churn, and still guard its small sections", async () => {
    const { changes } = await against([remove(/^\/products\/\d*7$/), bare(BLOG)], shop(200));
    expect(changes).toMatchObject([
      { message: "20 pages vanished", fails: false },
      {
        fails: true,
        extent: "6 of the 6 pages in /blog that could lose this; the threshold is 80%",
      },
    ]);
  });

  test.each(["sitePercent=9", "sectionPercent=25", "maxPages=3"])(
    "can be set: %s",
    async (threshold) => {
      expect(
        (await against(remove(/^\/products\/[234]$/), shop(), "--threshold", threshold)).failing,
      ).toBe("page-vanished");
    },
  );

  test("can be raised", async () => {
    expect((await against(remove(BLOG), shop(), "--threshold", "minPages=7")).status).toBe(0);
  });
});
