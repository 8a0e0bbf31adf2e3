import { createOgImage } from "@masthead/og-image";
import { getArticleSeo, getProductSeo, getSeoMeta } from "@masthead/seo";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { bands, bandsSvg, decode, type Picture } from "../../../../../test/pixels.js";
import { createSite, dataUri, ENGINES, ORIGIN } from "../../../test/setup.js";

const photo = async (width: number, height: number) =>
  dataUri(await bands(width, height).jpeg().toBuffer());
const disc = (fill: string) =>
  dataUri(
    `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="500"><circle cx="200" cy="250" r="150" fill="${fill}"/></svg>`,
  );

/** How many separate lines of dark text there are in the left half. */
function lines(card: Picture): number {
  const inked = Array.from(
    { length: card.height },
    (_, y) => card.count("black", [60, y, 600, 1]) > 0,
  );
  return inked.filter((ink, y) => ink && !inked.slice(Math.max(0, y - 12), y).includes(true))
    .length;
}

describe.each(ENGINES)("%s", (_, engine) => {
  test("a long word is shrunk before it is broken, by the real font's measure", async () => {
    const image = await photo(400, 500);
    const fonts = [
      "@fontsource/noto-sans-tamil",
      { name: "Mono", path: "node_modules/source-code-pro/OTF/SourceCodePro-Black.otf" },
    ];
    for (const font of ["Inter", "Mono"]) {
      const site = createSite({ engine, fonts, theme: { font } });
      for (const title of ["Winterfunktionsunterwäsche", "lililililililililililililili"])
        expect(lines(await site.card("product", { title, image })), `${font} ${title}`).toBe(1);

      const tamil = (end: string) =>
        site.card("product", {
          title: `குளிர்காலத்திற்கான கைவினைப்பொருட்கள் தள்ளுபடியுடன் இப்பொழுது கிடைக்கின்ற${end}`,
          image,
        });
      expect((await tamil("ன")).distance(await tamil("ம"))).toBeGreaterThan(0);
    }
  });

  test("a product's photo is whole at every shape and size, with no white around it on a dark theme", async () => {
    const site = createSite({ engine, theme: { background: "#111", foreground: "#999" } });
    for (const [width, height] of [
      [500, 500],
      [900, 500],
      [200, 900],
    ]) {
      const image = await photo(width, height);
      for (const size of [
        "landscape",
        "square",
        "portrait",
        { width: 600, height: 200 },
      ] as const) {
        const card = await site.card("product", { title: "Hat", image }, { size });
        const bandShare = (colour: "red" | "blue") => card.count(colour) / card.count("green");
        expect(
          [card.count("white"), bandShare("red"), bandShare("blue")],
          JSON.stringify([width, size]),
        ).toEqual([0, expect.closeTo(8 / 84, 1.5), expect.closeTo(8 / 84, 1.5)]);
      }
    }
  });

  test("a cut-out stands out from its backdrop", async () => {
    for (const background of ["#fff", "#111"]) {
      const site = createSite({ engine, theme: { background } });
      for (const fill of ["#fff", "#000"]) {
        const card = await site.card("product", { title: "A", image: disc(fill) });
        expect(
          Math.abs(card.rgb(948, 315)[1] - card.rgb(948, 40)[1]),
          fill + background,
        ).toBeGreaterThan(130);
      }
    }
  });

  test("the centered layout keeps everything in the centre square", async () => {
    const site = createSite({ engine, theme: { layout: "centered" } });
    const props = {
      title: "About us and all our wonderful friends",
      siteName: "Northwind",
      description: "Words ".repeat(50),
      price: "€48.00",
      formerPrice: "€60.00",
      rating: 4.5,
      author: "A",
    };
    for (const template of ["page", "product", "article", "collection"]) {
      for (const image of [undefined, await photo(900, 300)]) {
        const card = await site.card(template, { ...props, image });
        // The look's shapes are there, and are the same whatever the words.
        const blank = await site.card(template, { title: "A" });
        for (const left of [0, 915]) {
          const side = [left, 0, 285, 610] as const;
          const white = image ? 285 * 610 : blank.count("white", [...side]);
          // A palette may round the shapes' edges, by fewer pixels than one letter has.
          expect(Math.abs(card.count("white", [...side]) - white)).toBeLessThan(100);
        }
        expect(card.count("black")).toBeGreaterThan(3000);
      }
    }
  });

  test("the language sets the direction", async () => {
    const site = createSite({ engine, fonts: ["@fontsource/noto-sans-arabic"] });
    // The arcs are in the corner opposite the one where lines start.
    const edge = async (title: string, locale?: string) =>
      (await site.card("page", { title }, { locale })).colour(1190, 620) === "red"
        ? "left"
        : "right";
    expect([
      await edge("iPhone 15 Pro Max غطاء", "ar"),
      await edge("iPhone هاتف جديد من أبل"),
      await edge("شاي means tea", "en"),
    ]).toEqual(["right", "right", "left"]);
  });

  test("what a template's classes cannot do is drawn or reported", async () => {
    const site = createSite({ engine });
    const card = await site.draw(
      <div tw="flex w-full h-full bg-gradient-to-r from-red-500 to-blue-500" />,
    );
    if (engine) expect([card.colour(9, 9), site.errors]).toEqual(["red", []]);
    else
      expect(site.errors.splice(0)).toEqual([
        expect.stringMatching(/bg-gradient-to-r, from-red-500, to-blue-500/),
      ]);
    await site.draw(<div className="flex" />);
    expect(site.errors).toEqual([expect.stringContaining("`className`")]);
  });

  test("text wraps in a nested column that does not stretch it", async () => {
    const column = { display: "flex", flexDirection: "column", alignItems: "flex-start" } as const;
    const card = await createSite({ engine }).draw(
      <div style={{ ...column, padding: 60 }}>
        <div style={column}>
          <div style={{ display: "flex", fontSize: 60 }}>{"Warm wool ".repeat(9)}</div>
        </div>
      </div>,
    );
    expect([
      card.count("black", [1145, 0, 55, 630]),
      card.count("black", [0, 140, 1200, 60]) > 0,
    ]).toEqual([0, true]);
  });

  test("words that run against their line keep their spaces when it wraps", async () => {
    const site = createSite({ engine, fonts: ["@fontsource/noto-sans-hebrew"] });
    const card = await site.draw(
      <div dir="ltr" style={{ fontSize: 100, width: 700 }}>
        {"o םם םם םם םם םם"}
      </div>,
    );
    const row = Array.from({ length: 700 }, (_, x) =>
      card.count("black", [x, 0, 1, 120]) ? "#" : " ",
    );
    // The o, and then each pair of letters.
    expect(
      row
        .join("")
        .trim()
        .split(/ {25,}/)
        .map(({ length }) => length < 140),
    ).toEqual(Array(4).fill(true));
  });

  test("a title that ends in an emoji on a line of its own is drawn", async () => {
    const props = {
      title: "Handmade Handmade Handmade 🇫🇷",
      price: "€49",
      image: await photo(500, 500),
    };
    const card = await createSite({ engine }).card("product", props);
    expect([
      card.count("black", [60, 0, 480, 630]) > 10_000,
      card.count("blue", [60, 0, 480, 630]) > 300,
    ]).toEqual([true, true]);
  });

  test("an emoji takes its place in right-to-left text", async () => {
    const site = createSite({ engine, fonts: ["@fontsource/noto-sans-hebrew"] });
    const card = await site.draw(<div style={{ fontSize: 100 }}>{"שלום 🔴 🔵"}</div>);
    const start = (colour: "red" | "other" | "black") =>
      Array.from({ length: 1200 }, (_, x) => card.count(colour, [x, 0, 1, 150])).findIndex(Boolean);
    expect(start("red")).toBeGreaterThan(start("other") + 100);
    expect(start("black")).toBeGreaterThan(start("red"));
  });

  test("one icon may be drawn many times, and keeps a card a PNG", async () => {
    const icon = dataUri(bandsSvg(24, 24));
    const icons = Array.from({ length: 30 }, (_, key) => (
      <img key={key} src={icon} width={30} height={30} />
    ));
    const card = await createSite({ engine }).draw(<div style={{ display: "flex" }}>{icons}</div>);
    expect([card.format, card.colour(885, 15)]).toEqual(["png", "green"]);
  });
});

test("a wide cover fills an article's card, and a square logo keeps the name", async () => {
  const cover = await createSite().card("article", { title: "A", image: await photo(1600, 900) });
  expect([cover.colour(20, 150), cover.colour(1180, 150)]).toEqual(["green", "green"]);

  const name = async (width: number) => {
    const site = createSite({ theme: { logo: dataUri(bandsSvg(width, 100)) } });
    return (await site.card("page", { title: "A", siteName: "Northwind" })).count(
      "black",
      [60, 55, 900, 62],
    );
  };
  expect([(await name(100)) > 500, await name(400)]).toEqual([true, 0]);
});

test("a theme of one colour is readable, and a mistyped one is reported at the start", async () => {
  for (const theme of [
    { background: "#111" },
    { background: "linear-gradient(to right, navy, oklch(0.2 0 0))" },
    { foreground: "white" },
  ]) {
    const site = createSite({ theme });
    const card = await site.card("page", { title: "Harbour" });
    expect([card.count("white", [60, 200, 600, 300]), site.errors]).toEqual([
      expect.toSatisfy((count) => count > 3000 && count < 30_000),
      [],
    ]);
  }
  const extreme = createSite({ theme: { background: "linear-gradient(#000, #fff)" } });
  expect(extreme.errors).toEqual([expect.stringContaining("both light and dark")]);

  const site = createSite({ theme: { background: "#11", accent: "linear-gradient(red, bleu)" } });
  expect(site.errors).toEqual([
    expect.stringContaining("theme.background"),
    expect.stringContaining("theme.accent"),
  ]);
  expect(
    (await site.card("page", { title: "A" })).distance(
      await createSite().card("page", { title: "A" }),
    ),
  ).toBe(0);
});

test("a page's language, former price, rating and stock reach its card", async () => {
  const hat = {
    title: "Hat",
    price: 48,
    currency: "EUR",
    rating: { value: 9, count: 12, best: 10 },
  };
  const site = createSite(
    {},
    {
      "/post": { ...getArticleSeo({ title: "A", publishedAt: "2026-11-02" }), locale: "fr" },
      "/sale": getProductSeo({ ...hat, compareAtPrice: { amount: "60" } }),
      "/gone": { ...getProductSeo({ ...hat, compareAtPrice: 40, available: false }), locale: "de" },
    },
  );
  const shown = { title: "Hat", price: "€48.00", rating: 4.5, ratingCount: 12 };
  const plain = await site.card("product", shown);
  for (const [path, expected] of Object.entries({
    "/post": await site.card("article", { title: "A", date: "2 novembre 2026" }),
    "/sale": await site.card("product", { ...shown, formerPrice: "€60.00" }),
    "/gone": await site.card(
      "product",
      { ...shown, price: "48,00\u00a0€", soldOut: "Ausverkauft" },
      { locale: "de" },
    ),
  })) {
    const card = await decode(await site.get(site.addressOf(path)));
    expect([card.distance(expected), card.distance(plain) > 0], path).toEqual([0, true]);
  }
  expect(plain.distance(await site.card("product", { ...shown, rating: null }))).toBeGreaterThan(0);
});

describe("sizes", () => {
  /** Of all the tests, since each warning is given once. */
  const warnings: string[] = [];

  test.each(["landscape", "square", "portrait", { width: 200, height: 2000 }] as const)(
    "%j: the head, the route, a signed URL and the template agree, and a visitor has no say",
    async (size) => {
      const render = vi.fn(() => <div />);
      const page = { title: "A", shareImage: { template: "own", size } };
      const site = createSite(
        { secrets: ["a"], templates: { own: { props: z.object({}), render } } },
        { "/": page },
      );
      const tags = getSeoMeta({ origin: ORIGIN, url: "/" }, page);
      const [width, height] = ["width", "height"].map((side) =>
        Number(tags.find(({ property }) => property === `og:image:${side}`)?.content),
      );
      for (const url of [site.addressOf("/"), await site.og.url("page", { title: "A" }, { size })])
        expect(
          await decode(await site.get(`${url}&size=square&width=300&height=300`)),
        ).toMatchObject({ width, height });
      expect(render).toHaveBeenCalledWith({}, expect.objectContaining({ size: { width, height } }));
      expect(await decode(await site.get("/og-image"))).toMatchObject({ width: 1200, height: 630 });
    },
  );

  test.each([
    { width: 199, height: 630 },
    { width: 1200, height: 2001 },
    { width: 300.5, height: 300 },
    "toString",
  ])("%j is refused", async (size) => {
    vi.spyOn(console, "warn").mockImplementation((message) => warnings.push(message));
    await expect(
      createOgImage().render("page", { title: "A" }, { size: size as never }),
    ).rejects.toThrow("200 to 2,000");
    const tags = getSeoMeta({
      origin: ORIGIN,
      url: "/",
      title: "A",
      shareImage: { size: size as never },
    });
    expect(tags).toContainEqual({ property: "og:image:width", content: "1200" });
    expect(warnings.join()).toContain("200 to 2,000");
  });
});
