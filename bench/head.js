// One three-layer product page, from route data to HTML-ready tags, against unhead building the same head.
import { getSeoMeta } from "@masthead/seo";
import { createHead } from "unhead/server";
import { median, printMachine, round, verdict } from "./measure.js";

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

const CONTENDERS = {
  // The graph is written out too, as unhead does.
  Masthead: [
    layers,
    (input) =>
      getSeoMeta(...input).map((tag) =>
        tag["script:ld+json"] ? JSON.stringify(tag["script:ld+json"]) : tag,
      ),
  ],
  unhead: [
    unheadInputs,
    (input) => {
      const head = createHead({ disableDefaults: true });
      for (const layer of input) head.push(layer);
      return head.render().headTags;
    },
  ],
};

process.env.NODE_ENV = "production";
printMachine();
const counts = [
  CONTENDERS.Masthead[1](layers(0)).length,
  CONTENDERS.unhead[1](unheadInputs(0)).match(/<(title|meta|link|script)/g).length,
];
if (counts[0] !== counts[1]) throw new Error(`The heads differ: ${counts.join(" and ")} tags`);

const PAGES = 2000;
const times = { Masthead: [], unhead: [] };
for (let turn = 0; turn < 15; turn++) {
  for (const [name, [prepare, build]] of Object.entries(CONTENDERS)) {
    const inputs = Array.from({ length: PAGES }, (_, page) => prepare(turn * PAGES + page));
    const started = performance.now();
    for (const input of inputs) build(input);
    times[name].push(((performance.now() - started) * 1000) / PAGES);
  }
}
console.table(
  Object.entries(times).map(([name, all]) => ({
    name,
    tags: counts[0],
    "µs a page": round(median(all)),
  })),
);
verdict("Times as fast as unhead", median(times.unhead) / median(times.Masthead), "at least", 3);
