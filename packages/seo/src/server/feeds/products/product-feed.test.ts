import { getProductSeo, type ProductInput } from "@masthead/seo";
import { createProductFeed, type ProductFeedOptions } from "@masthead/seo/feeds";
import fc from "fast-check";
import RssParser from "rss-parser";
import { describe, expect, test } from "vitest";
import { listen, ORIGIN, renderPage, SEED } from "../../../../test/page.js";

const MUG: ProductInput = {
  url: "/products/mug",
  title: "Mug & <saucer>",
  description: "Stoneware.",
  images: ["/mug.jpg", "/mug-side.jpg"],
  brand: "Northwind",
  sku: "MUG",
  price: 18,
  currency: "EUR",
  available: true,
};

const ATTRIBUTES = `id item_group_id title description link image_link additional_image_link availability
  availability_date price sale_price condition brand gtin mpn identifier_exists color size gender`;

type Item = Record<string, string | undefined>;

function open(options: Partial<ProductFeedOptions>) {
  const warnings: string[] = [];
  const loader = createProductFeed({
    origin: ORIGIN,
    products: [MUG],
    onWarning: (message) => warnings.push(message),
    ...options,
  });
  const get = (init?: RequestInit): Promise<Response> =>
    loader({ request: new Request("http://10.0.0.7:3000/products.xml", init) });
  const item = ATTRIBUTES.split(/\s+/).map((name) => [`g:${name}`, name]);
  const parser = new RssParser<object, Item>({ customFields: { item } as never });
  const items = async (): Promise<Item[]> =>
    (await parser.parseString(await (await get()).text())).items as Item[];
  return { get, items, warnings };
}

test("a product is an item, in Google's words", async () => {
  expect(await open({ products: [{ ...MUG, compareAtPrice: "24.5" }] }).items()).toEqual([
    {
      id: "MUG",
      title: "Mug & <saucer>",
      description: "Stoneware.",
      link: `${ORIGIN}/products/mug`,
      image_link: `${ORIGIN}/mug.jpg`,
      additional_image_link: `${ORIGIN}/mug-side.jpg`,
      availability: "in_stock",
      price: "24.50 EUR",
      sale_price: "18.00 EUR",
      brand: "Northwind",
      identifier_exists: "no",
    },
  ]);
});

test("Meta has its own words, and needs a brand", async () => {
  const products = [
    { ...MUG, available: false },
    { ...MUG, sku: "PLAIN", brand: null },
  ];
  const feed = open({ format: "meta", products });
  expect(await feed.items()).toMatchObject([{ availability: "out of stock", condition: "new" }]);
  expect(feed.warnings).toEqual([expect.stringContaining('("PLAIN"): it has no brand')]);
});

test("each variant is an item of its product's group", async () => {
  const shirt: ProductInput = {
    ...MUG,
    id: 7,
    sku: null,
    feedAttributes: { gender: "unisex" },
    variants: [
      { sku: "S", size: "S", price: 20, url: "?size=S", barcode: "4006381333931" },
      { sku: "L", size: "L", price: 22, url: "?size=L", image: "/l.jpg", available: false },
    ],
  };
  const shared = { item_group_id: "7", gender: "unisex" };
  expect(await open({ products: [shirt] }).items()).toMatchObject([
    { ...shared, id: "S", size: "S", gtin: "4006381333931", image_link: `${ORIGIN}/mug.jpg` },
    { ...shared, id: "L", link: `${ORIGIN}/products/mug?size=L`, image_link: `${ORIGIN}/l.jpg` },
  ]);
});

describe("the feed and the page", () => {
  const AVAILABILITY = {
    InStock: "in_stock",
    LimitedAvailability: "in_stock",
    OutOfStock: "out_of_stock",
    SoldOut: "out_of_stock",
    PreOrder: "preorder",
    BackOrder: "backorder",
  };
  const amounts = fc.integer({ min: 100, max: 99_999 }).map((cents) => cents / 100);
  const prices = fc.oneof(
    amounts,
    amounts.map(String),
    fc.record({ amount: amounts.map(String), currencyCode: fc.constantFrom("USD", "KWD") }),
  );
  const offers = fc
    .tuple(
      fc.record({ price: prices, compareAtPrice: prices }, { requiredKeys: ["price"] }),
      fc.oneof(
        fc.record({ available: fc.oneof(fc.boolean(), fc.nat(2)) }),
        fc.record({ availableForSale: fc.boolean(), currentlyNotInStock: fc.boolean() }),
        fc.record({ availability: fc.constantFrom(...Object.keys(AVAILABILITY)) }),
      ),
    )
    .map(([price, stock]) => ({ ...price, ...stock, availabilityDate: "2027-01-01" }));
  const names = fc.constantFrom("Blue", "Rouge & noir", "青");
  const addresses = fc.oneof(
    fc.constant({}),
    names.map((value) => ({ selectedOptions: [{ name: "Color", value }] })),
    names.map((value) => ({ url: `/products/mug/?color=${encodeURIComponent(value)}` })),
  );
  const products = fc
    .tuple(offers, fc.array(fc.tuple(offers, addresses), { maxLength: 4 }))
    .map(([offer, variants]) => ({
      ...MUG,
      available: null,
      ...offer,
      variants: variants.map(([offer, address], id) => ({
        id,
        sku: `V${id}`,
        ...offer,
        ...address,
      })),
    }));

  interface Node {
    sku: string;
    hasVariant?: Node[];
    offers: Record<"url" | "price" | "priceCurrency" | "availability", string> & {
      priceSpecification?: { price: string };
    };
  }

  function itemFor({ sku, offers }: Node): Item {
    const money = (amount: string): string => `${amount} ${offers.priceCurrency}`;
    const former = offers.priceSpecification?.price;
    const availability = offers.availability.split("/").at(-1) as keyof typeof AVAILABILITY;
    return {
      id: sku,
      link: offers.url,
      price: money(former ?? offers.price),
      sale_price: former && money(offers.price),
      availability: AVAILABILITY[availability],
    };
  }

  test("agree on each variant's id, link, prices and availability", async () => {
    listen("warn");
    await fc.assert(
      fc.asyncProperty(products, fc.boolean(), async (given, trailingSlash) => {
        const product = given as ProductInput;
        const head = await renderPage("/products/mug", [
          { seo: { origin: ORIGIN, trailingSlash } },
          { path: "*", seo: getProductSeo(product) },
        ]);
        const root = (head.node("ProductGroup") ?? head.node("Product")) as unknown as Node;
        const items = await open({ trailingSlash, products: [product] }).items();
        expect(
          items.map(({ id, link, price, sale_price, availability }) => {
            return { id, link, price, sale_price, availability };
          }),
        ).toEqual((root.hasVariant ?? [root]).map(itemFor));
      }),
      SEED,
    );
  });
});

test.each<[string, Partial<ProductInput>]>([
  ["it has no id", { sku: null }],
  ["it has no link", { url: null }],
  ["it has no image_link", { images: null }],
  ["it has no description", { description: null }],
  ["it has no price", { price: 0 }],
  ["it has no price", { currency: null }],
  ["it has no availability", { available: null }],
  ["it is a preorder with no availabilityDate", { availability: "PreOrder" }],
  ["its id is over 50 characters", { sku: "x".repeat(51) }],
  ["an earlier item has its id", { sku: "MUG" }],
])("an item is left out and named when %s", async (reason, change) => {
  const feed = open({ products: [MUG, { ...MUG, title: "Jug", sku: "JUG", ...change }] });
  expect(await feed.items()).toMatchObject([{ id: "MUG" }]);
  expect(feed.warnings).toEqual([expect.stringMatching(new RegExp(`"Jug".*${reason}`))]);
});

test("a long title is cut, and feedAttributes cannot change a price", async () => {
  const feedAttributes = { price: "1.00 EUR", "a><b": "c" };
  const feed = open({ products: [{ ...MUG, title: "Mug ".repeat(50), feedAttributes }] });
  const [item] = await feed.items();
  expect(item?.title?.length).toBeLessThanOrEqual(150);
  expect(item?.price).toBe("18.00 EUR");
  expect(feed.warnings).toHaveLength(3);
});

test("any text leaves the XML well-formed, with one item", async () => {
  const nasty = fc.constantFrom("]]>", "</item>", "&", "\0", "\v", "\ud800", "\uffff", "😀");
  const texts = fc.array(fc.oneof(nasty, fc.string({ unit: "binary" }))).map((all) => all.join(""));
  await fc.assert(
    fc.asyncProperty(texts, async (any) => {
      const fields = { title: `A${any}`, brand: any, color: any, feedAttributes: { gender: any } };
      expect(await open({ title: any, products: [{ ...MUG, ...fields }] }).items()).toHaveLength(1);
    }),
    SEED,
  );
});

describe("a large catalogue", () => {
  function catalogue(failsAt = Infinity) {
    const state = { read: 0, isClosed: false };
    async function* products(): AsyncGenerator<ProductInput> {
      try {
        for (; state.read < failsAt; state.read++) yield { ...MUG, sku: `${state.read}` };
        throw new Error("The database is down");
      } finally {
        state.isClosed = true;
      }
    }
    return { state, ...open({ products }) };
  }

  test("is read as the client reads, and no further once it leaves", async () => {
    const { get, state } = catalogue();
    const reader = ((await get()).body as ReadableStream).getReader();
    await reader.read();
    await reader.cancel();
    expect(state.read).toBeLessThan(500);
    expect(state.isClosed).toBe(true);
  });

  test("that fails at once gives a 500", async () => {
    listen("error");
    expect((await catalogue(3).get()).status).toBe(500);
  });

  test("that fails part of the way breaks the response before its end tags", async () => {
    const errors = listen("error");
    const { body } = await catalogue(1000).get();
    let xml = "";
    const reading = body
      ?.pipeThrough(new TextDecoderStream())
      .pipeTo(new WritableStream({ write: (piece) => void (xml += piece) }));
    await expect(reading).rejects.toThrow("The database is down");
    expect(xml).toContain("<item>");
    expect(xml).not.toContain("</channel>");
    expect(errors()).toContain("The database is down");
  });

  test("that gives pages in place of products does not look like an empty shop", async () => {
    const errors = listen("error");
    expect((await open({ products: [[MUG]] as never }).get()).status).toBe(500);
    expect(errors()).toContain("gave a list in place of a product");
  });
});
