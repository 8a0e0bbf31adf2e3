// One three-layer product page, from route data to HTML-ready tags, against unhead building the same head.
import { getSeoMeta } from "@masthead/seo";
import {
  defineBreadcrumb,
  defineOrganization,
  defineProduct,
  defineWebPage,
  defineWebSite,
  UnheadSchemaOrg,
  useSchemaOrg,
} from "@unhead/schema-org";
import { useSeoMeta } from "unhead";
import { CanonicalPlugin, InferSeoMetaPlugin } from "unhead/plugins";
import { createHead } from "unhead/server";
import { median, round, start, verdict } from "../measure.js";

const layers = (id) => [
  {
    origin: "https://shop.example",
    siteName: "Northwind",
    titleTemplate: "%s | Northwind",
    handle: "@northwind",
    locale: "en-GB",
    shareImage: true,
    description: "Goods for cold mornings",
    breadcrumb: { name: "Home", url: "/" },
    jsonLd: { "@type": "Organization", name: "Northwind", logo: "/logo.png" },
  },
  {
    title: "Knitwear",
    description: "Hats and scarves",
    robots: { maxImagePreview: "large" },
    breadcrumb: { name: "Knitwear", url: "/collections/knitwear" },
  },
  {
    title: `Merino beanie ${id}`,
    description: "A ribbed merino hat with a deep cuff and a hand-tied bobble.",
    url: `/products/beanie-${id}`,
    media: { url: `/pictures/${id}.jpg`, width: 1600, height: 2000 },
    breadcrumb: `Merino beanie ${id}`,
    openGraph: { type: "product", price: "48.00", currency: "EUR", availability: "in stock" },
    jsonLd: {
      "@type": "Product",
      name: `Merino beanie ${id}`,
      image: `/pictures/${id}.jpg`,
      offers: { "@type": "Offer", price: "48.00", priceCurrency: "EUR" },
    },
  },
];

/** unhead is handed the finished values: it has no addresses, card or graph to work out. */
function unheadInputs(id) {
  const [root, ...rest] = layers(id);
  const seen = new Set();
  return [[root], [root, rest[0]], [root, ...rest]].map((configs) => {
    const tags = getSeoMeta(...configs).filter(
      (tag) => !seen.has(JSON.stringify(tag)) && seen.add(JSON.stringify(tag)),
    );
    return {
      title: configs.at(-1).title,
      ...(configs.length === 1 && { titleTemplate: root.titleTemplate }),
      meta: tags.filter((tag) => tag.content),
      link: tags.filter((tag) => tag.rel).map(({ rel, href }) => ({ rel, href })),
      script: tags
        .filter((tag) => tag["script:ld+json"])
        .map((tag) => ({
          key: "graph",
          type: "application/ld+json",
          innerHTML: tag["script:ld+json"],
        })),
    };
  });
}

/** As an unhead user would write the three layers: its plugins resolve addresses and link the graph. */
function unheadWithPlugins([root, collection, product]) {
  const plugins = [
    CanonicalPlugin({ canonicalHost: root.origin }),
    InferSeoMetaPlugin(),
    UnheadSchemaOrg({ host: root.origin, path: product.url, inLanguage: root.locale }),
  ];
  const head = createHead({ disableDefaults: true, plugins });
  const image = `/og-image?path=${encodeURIComponent(product.url)}&v=1`;
  const { title, description } = product;

  head.push({ titleTemplate: root.titleTemplate });
  useSeoMeta(head, {
    description: root.description,
    ogSiteName: root.siteName,
    ogLocale: "en_GB",
    twitterSite: root.handle,
    twitterCreator: root.handle,
  });
  useSchemaOrg(head, [
    defineOrganization({ name: root.siteName, logo: root.jsonLd.logo }),
    defineWebSite({ name: root.siteName }),
    defineWebPage(),
  ]);
  useSeoMeta(head, {
    title: collection.title,
    description: collection.description,
    robots: "index,follow,max-image-preview:large",
  });
  useSeoMeta(head, {
    title,
    description,
    ogType: "product",
    ogUrl: product.url,
    ogImage: { url: image, width: 1200, height: 630, alt: title },
    twitterTitle: title,
    twitterDescription: description,
    twitterImage: image,
    twitterImageAlt: title,
  });
  head.push({
    link: [{ rel: "canonical", href: product.url }],
    meta: [
      { property: "product:price:amount", content: "48.00" },
      { property: "product:price:currency", content: "EUR" },
      { property: "product:availability", content: "in stock" },
      {
        name: "masthead:card",
        content: JSON.stringify({
          template: "page",
          props: { title, description, siteName: root.siteName, image: product.media.url },
        }),
      },
    ],
  });
  const trail = [root.breadcrumb, collection.breadcrumb, { name: title, url: product.url }];
  useSchemaOrg(head, [
    defineProduct(product.jsonLd),
    defineBreadcrumb({ itemListElement: trail.map(({ name, url }) => ({ name, item: url })) }),
  ]);
  const { headTags, bodyTags } = head.render();
  return headTags + bodyTags;
}

const CONTENDERS = {
  // Masthead's time includes serialising the JSON-LD, because unhead's does.
  Masthead: [
    layers,
    (input) =>
      getSeoMeta(...input).map((tag) =>
        tag["script:ld+json"] ? JSON.stringify(tag["script:ld+json"]) : tag,
      ),
  ],
  "unhead, from the same route data": [layers, unheadWithPlugins],
  "unhead, handed the finished tags": [
    unheadInputs,
    (input) => {
      const head = createHead({ disableDefaults: true });
      for (const layer of input) head.push(layer);
      return head.render().headTags;
    },
  ],
};

const PAGES = 200;

if (process.send) {
  const [prepare, build] = CONTENDERS[process.argv[2]];
  process.on("message", (turn) => {
    const inputs = Array.from({ length: PAGES }, (_, page) => prepare(turn * PAGES + page));
    const started = performance.now();
    let head;
    for (const input of inputs) head = build(input);
    const time = ((performance.now() - started) * 1000) / PAGES;
    process.send({
      time,
      tags: (typeof head === "string" ? head.match(/<(title|meta|link|script)/g) : head).length,
    });
  });
}

export async function compareWithUnhead() {
  // A process each, so that one way of using unhead does not slow the other's compiled code.
  const contenders = Object.keys(CONTENDERS).map((name) => ({
    name,
    turns: [],
    ...start(new URL(import.meta.url), [name]),
  }));
  for (let turn = 0; turn < 100; turn++)
    for (const { turns, ask } of contenders) turns.push(await ask(turn));
  for (const { stop } of contenders) stop();

  const rows = contenders.map(({ name, turns }) => ({
    name,
    tags: turns[0].tags,
    µs: round(median(turns.map(({ time }) => time))),
  }));
  console.table(rows);
  if (rows.some(({ tags }) => tags !== rows[0].tags)) throw new Error("The heads differ");
  verdict(`Times as fast as ${rows[1].name}`, rows[1].µs / rows[0].µs, "at least", 10);
}
