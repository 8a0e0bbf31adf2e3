import { createOgImage, type Theme } from "@masthead/og-image";
import { wcagContrast } from "culori";
import { afterEach, describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { bands, decode, type Picture } from "../../../../../test/pixels.js";
import { createSite, dataUri, ENGINES, ORIGIN } from "../../../test/setup.js";

type Box = [left: number, top: number, width: number, height: number];

const LOOKS = ["arcs", "tiles", "frame"] as const;
const LONG = {
  title:
    "What ten winters on the north coast taught us about wool, weather and making things that last",
  description:
    "Notes from the workshop on fibres, mending and patience, with a few things that we got wrong along the way and would now do differently.",
  siteName: "Northwind",
};

const photo = async (width: number, height: number) =>
  dataUri(await bands(width, height).png().toBuffer());

afterEach(() => void vi.unstubAllEnvs());

/** The box of each line of text in a part of a card that has nothing else in it. */
function linesIn(card: Picture, [left, top, width, height]: Box): Box[] {
  const ground = card.rgb(left, top)[1];
  const lines: Box[] = [];
  let wasInked = false;
  for (let y = top; y < top + height; y++) {
    const inked = Array.from({ length: width }, (_, x) => left + x).filter(
      (x) => Math.abs(card.rgb(x, y)[1] - ground) > 60,
    );
    if (inked.length && !wasInked) lines.push([inked[0], y, 0, 0]);
    wasInked = inked.length > 0;
    const line = lines[lines.length - 1];
    if (!wasInked) continue;
    const right = Math.max(line[0] + line[2], inked[inked.length - 1]);
    line[0] = Math.min(line[0], inked[0]);
    line[2] = right - line[0];
    line[3]++;
  }
  // The dots on letters are no lines.
  return lines.filter((line) => line[3] > 20);
}

/** Between a box's corner, and the pixel in it that stands out most from that. */
function contrastIn(card: Picture, [left, top, width, height]: Box): number {
  const colours = new Set<string>();
  for (let y = top; y < top + height; y++)
    for (let x = left; x < left + width; x++) colours.add(`rgb(${card.rgb(x, y)})`);
  const [ground] = colours;
  return Math.max(...[...colours].map((colour) => wcagContrast(colour, ground)));
}

describe.each(ENGINES)("%s", (_, engine) => {
  test("a title's lines are balanced, and no line holds one short word", async () => {
    const site = createSite({ engine });
    for (const title of [
      "Stoneware for every day",
      "The quiet art of making tea at home by hand",
    ]) {
      const card = await site.card("page", { title });
      const widths = linesIn(card, [60, 40, 850, 470]).map(([, , width]) => width);
      expect(widths.length, title).toBeGreaterThan(1);
      expect(Math.min(...widths) / Math.max(...widths), title).toBeGreaterThan(0.6);
    }
  });

  test("beside a photo, a title gives up some size so that no word is stranded", async () => {
    const props = { title: "Stoneware for every day", image: await photo(900, 600) };
    const card = await createSite({ engine }).card("page", props);
    expect(linesIn(card, [60, 40, 480, 550])).toHaveLength(2);
  });

  test("each look is its own, has the site's colour, and is under 100 kB at every size", async () => {
    const cards: Picture[] = [];
    for (const look of LOOKS) {
      const site = createSite({ engine, theme: { look, accent: "#2457e6" } });
      for (const size of ["landscape", "square", "portrait"] as const) {
        const { bytes } = await site.og.render("page", LONG, { size });
        const card = await decode(bytes);
        expect(bytes.length, `${look} ${size}`).toBeLessThan(100_000);
        expect(card.count("blue"), `${look} ${size}`).toBeGreaterThan(8000);
        if (size === "landscape") cards.push(card);
      }
      expect(site.errors).toEqual([]);
    }
    for (const [index, card] of cards.entries())
      expect(card.distance(cards[(index + 1) % 3])).toBeGreaterThan(10);
  });

  test("a small photo is drawn at no more than twice its size", async () => {
    const image = await photo(90, 60);
    const images = [
      image,
      await photo(10, 10),
      dataUri(await bands().greyscale().png().toBuffer()),
    ];
    for (const layout of ["split", "centered"] as const) {
      const site = createSite({ engine, theme: { layout } });
      for (const [template, props, pixels] of [
        ["product", { image }, 90 * 60],
        ["article", { image: await photo(270, 180) }, 270 * 180],
        ["collection", { images }, 90 * 60 + 100],
      ] as const) {
        const green = (await site.card(template, { title: "A", ...props })).count("green");
        // Its green band is 84% of it.
        const enlargement = Math.sqrt(green / (0.84 * pixels));
        expect(enlargement, `${layout} ${template}`).toSatisfy((by) => by > 1 && by < 2.05);
      }
    }
  });

  test("a 3:2 photo reaches the card's edges, and a cover is shaded only under the words", async () => {
    const site = createSite({ engine });
    const image = await photo(900, 600);
    const page = await site.card("page", { title: "A", image });
    expect([5, 315, 625].map((y) => page.colour(1195, y))).toEqual(["red", "green", "blue"]);
    const product = await site.card("product", { title: "A", price: "€1", image });
    expect([5, 200, 418].map((y) => product.colour(1195, y))).toEqual(["red", "green", "blue"]);
    expect(product.count("red", [564, 440, 636, 190])).toBeGreaterThan(200);

    const white = dataUri(await bands(900, 600).linear(0, 255).png().toBuffer());
    const cover = await site.card("article", { title: "Harbour", date: "May", image: white });
    expect(cover.rgb(1100, 270)[1]).toBeGreaterThan(250);
    expect(cover.rgb(1100, 620)[1]).toBeGreaterThan(80);
    expect(contrastIn(cover, [50, 450, 300, 60])).toBeGreaterThan(4.5);
  });
});

test.each<Partial<Theme>>([
  { accent: "#ffd400" },
  { accent: "#f6f4ee", look: "frame" },
  { accent: "#111318", scheme: "dark", look: "tiles" },
  { background: "#d92d20" },
])("%j: the description and the domain are large and clear, and the look shows", async (theme) => {
  const card = await createSite({ theme }).card("page", { title: "A", description: "Hhpy Hhpy" });
  const [, description] = linesIn(card, [64, 100, 500, 400]);
  const [domain] = linesIn(card, [64, theme.look === "frame" ? 555 : 520, 500, 70]);
  for (const [left, top, width, height] of [description, domain]) {
    // From the top of an h to the foot of a p, at a third of the size.
    expect(height / 3).toBeGreaterThan(9.5);
    expect(contrastIn(card, [left - 4, top - 4, width, height])).toBeGreaterThanOrEqual(4.5);
  }
  expect(wcagContrast(`rgb(${card.rgb(1180, 560)})`, `rgb(${card.rgb(600, 60)})`)).toBeGreaterThan(
    1.2,
  );
});

test("stated colours are drawn as they are, and `scheme` only chooses one that is left out", async () => {
  const theme = { background: "#102030", foreground: "#00c800", accent: "#e01010" };
  const site = createSite({ theme: { ...theme, scheme: "light" } });
  const card = await site.card("page", { title: "Harbour" });
  expect([card.rgb(9, 9), card.rgb(1190, 620), card.count("green") > 10_000]).toEqual([
    [16, 32, 48],
    [224, 16, 16],
    true,
  ]);
  expect(site.errors).toEqual([expect.stringContaining('theme.scheme "light" has no effect')]);

  const dark = await createSite({ theme: { scheme: "dark" } }).card("page", { title: "Harbour" });
  expect([dark.colour(9, 9), dark.count("white") > 10_000]).toEqual(["black", true]);
  expect(() => createOgImage({ theme: { look: "waves" as never } })).toThrow(/"arcs".*theme.look/s);
});

test("an app's own template keeps the default colours that the built-in ones tint", async () => {
  const render = vi.fn(() => <div />);
  const templates = { own: { props: z.object({}), render } };
  await createSite({ theme: { accent: "blue" }, templates }).card("own", {});
  const theme = expect.objectContaining({ background: "#faf7f2", accent: "blue" });
  expect(render).toHaveBeenCalledWith({}, expect.objectContaining({ theme }));
});

test("the domain is one that the app wrote down, and is public", async () => {
  const draw = (site: ReturnType<typeof createSite>, origin: string) =>
    site.card("page", { title: "A" }, { request: new Request(origin) });
  const none = await draw(createSite({ theme: { domain: false } }), ORIGIN);

  const hidden = [
    "http://localhost:3000",
    "http://192.0.2.1",
    "http://[::1]",
    "https://xn--bcher-kva.example",
  ];
  const listed = createSite({
    origin: [ORIGIN, "https://www.shop.example", "https://b.example", ...hidden],
  });
  const shop = await draw(listed, ORIGIN);
  expect(shop.distance(none)).toBeGreaterThan(0);
  expect((await draw(listed, "https://b.example")).distance(shop)).toBeGreaterThan(0);
  for (const origin of ["https://www.shop.example", "https://stranger.example"])
    expect((await draw(listed, origin)).distance(shop), origin).toBe(0);
  for (const origin of hidden) expect((await draw(listed, origin)).distance(none), origin).toBe(0);

  const origin = ({ url }: Request) => new URL(url).origin;
  const chosen = "https://any-words.shop.example";
  expect((await draw(createSite({ origin }), chosen)).distance(none)).toBe(0);
  const stated = createSite({ origin, theme: { domain: "shop.example" } });
  expect((await draw(stated, chosen)).distance(shop)).toBe(0);
  vi.stubEnv("ORIGIN", ORIGIN);
  expect((await draw(createSite({ origin: undefined }), chosen)).distance(shop)).toBe(0);
});

test("a logo with more colours than a palette holds keeps them", async () => {
  const stops = ["red", "lime", "blue"].map(
    (colour, index) => `<stop offset="${index / 2}" stop-color="${colour}"/>`,
  );
  const logo = dataUri(
    `<svg xmlns="http://www.w3.org/2000/svg" width="700" height="100"><linearGradient id="a">${stops.join("")}</linearGradient><rect width="700" height="100" fill="url(#a)"/></svg>`,
  );
  const card = await createSite({ theme: { logo } }).card("page", LONG);
  for (let x = 0; x < 392; x++) {
    const green = 255 * (1 - Math.abs((x + 0.5) / 196 - 1));
    expect(Math.abs(card.rgb(72 + x, 84)[1] - green), `${x}`).toBeLessThan(7);
  }
});

test("a card whose logo has a gradient is under 100 kB too", async () => {
  const logo = dataUri(
    `<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64"><linearGradient id="a" y2=".7"><stop stop-color="#fc0"/><stop offset=".5" stop-color="#f06"/><stop offset="1" stop-color="#40f"/></linearGradient><rect width="64" height="64" rx="16" fill="url(#a)"/><circle cx="32" cy="32" r="16" fill="none" stroke="#fff" stroke-width="5"/></svg>`,
  );
  const { og } = createSite({ theme: { logo, accent: "#2457e6" } });
  const { bytes } = await og.render("page", LONG, { size: "portrait" });
  expect(bytes.length).toBeLessThan(100_000);
});
