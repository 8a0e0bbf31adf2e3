import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { scratchFolder } from "../../../../../test/folder.js";
import { bandsSvg, type Picture } from "../../../../../test/pixels.js";
import { createSite, dataUri, ENGINES } from "../../../test/setup.js";

const { resolve } = createRequire(import.meta.url);
const fonts = ["jp", "sc", "kr", "arabic", "hebrew", "thai", "devanagari"].map(
  (name) => `@fontsource/noto-sans-${name}`,
);
const line = (text: string, style = {}) => (
  <div style={{ fontSize: 120, padding: 40, ...style }}>{text}</div>
);

describe.each(ENGINES)("%s", (_, engine) => {
  /** Boxes for missing glyphs all look alike, so two different letters must not. */
  async function expectDrawn(site: ReturnType<typeof createSite>, pairs: string): Promise<void> {
    for (const pair of pairs.split(" ")) {
      const [a, b] = [await site.draw(line(pair[0])), await site.draw(line(pair[1]))];
      expect([pair, a.distance(b) > 0.01, a.count("black") > 100]).toEqual([pair, true, true]);
    }
    expect(site.errors).toEqual([]);
  }

  test("Latin, Vietnamese, Cyrillic, Greek and currency signs need no set-up", () =>
    expectDrawn(createSite({ engine }), "łő ğș ệở Жї Ωά ₹₽ ₩฿ ₪₫"));

  test("other scripts need one package each", () =>
    expectDrawn(createSite({ engine, fonts }), "あ帽 简体 한국 بع אש กม कम"));

  test("a package that only claims a character does not hide the one that has it", async () => {
    const site = createSite({ engine, fonts });
    expect((await site.draw(line("あ국"))).distance(await site.draw(line("あ굮")))).toBeGreaterThan(
      0.01,
    );
    expect(site.errors).toEqual([]);
  });

  test("a missing glyph is reported with its package", async () => {
    const site = createSite({ engine });
    await site.draw(line("帽子の שלום"));
    expect(site.errors).toEqual([
      expect.stringMatching(/帽子.*@fontsource\/noto-sans-jp and @fontsource\/noto-sans-hebrew/),
    ]);
  });

  test("a glyph that no font has is left out", async () => {
    const site = createSite({ engine });
    expect((await site.draw(line("A⌀✕❯B"))).distance(await site.draw(line("AB")))).toBe(0);
    expect(site.errors).toEqual([
      expect.stringContaining('"⌀✕❯", so those characters are left out'),
    ]);
  });

  test("emoji are in colour: toned, joined and flags", async () => {
    const site = createSite({ engine });
    const flag = await site.draw(line("🇫🇷"));
    expect([flag.count("blue") > 1000, flag.count("red") > 1000]).toEqual([true, true]);
    expect((await site.draw(line("👍🏿"))).distance(await site.draw(line("👍")))).toBeGreaterThan(
      0.2,
    );
    const family = await site.draw(line("👨‍👩‍👧"));
    expect([
      family.count("other", [40, 0, 125, 300]) > 3000,
      family.count("white", [170, 0, 400, 300]),
    ]).toEqual([true, 400 * 300]);
    expect(site.errors).toEqual([]);
  });

  test("right-to-left text starts at the right, and its marks sit above their letters", async () => {
    const site = createSite({ engine, fonts });
    const halves = (card: Picture) =>
      [0, 600].map((left) => card.count("black", [left, 150, 600, 300]) > 0);
    expect(halves(await site.card("page", { title: "שלום" }))).toEqual([false, true]);
    expect(halves(await site.draw(line("שלום", { paddingTop: 200 })))).toEqual([false, true]);
    const top = (card: Picture) =>
      Array.from({ length: 300 }, (_, y) => card.count("black", [900, y, 300, 1])).findIndex(
        Boolean,
      );
    expect(top(await site.draw(line("ه"))) - top(await site.draw(line("ة")))).toBeGreaterThan(18);
  });

  test("own fonts of every format are used", async () => {
    const inter = await createSite({ engine }).draw(line("Brand"));
    const subset = "@fontsource/noto-sans-thai/files/noto-sans-thai-latin-900-normal";
    const files = [
      resolve(`${subset}.woff`),
      resolve(`${subset}.woff2`),
      resolve("@expo-google-fonts/inter/900Black/Inter_900Black.ttf"),
      resolve("source-code-pro/OTF/SourceCodePro-Black.otf"),
    ];
    for (const [index, path] of files.entries()) {
      const site = createSite({
        engine,
        theme: { font: "Brand" },
        fonts: [{ name: "Brand", ...(index % 2 ? { path } : { data: readFileSync(path) }) }],
      });
      expect((await site.draw(line("Brand"))).count("black")).toBeGreaterThan(
        1.4 * inter.count("black"),
      );
    }
  });

  test("the tw prop works", async () => {
    const card = await createSite({ engine }).draw(
      <div tw="flex w-full h-full justify-end bg-blue-700">
        <div tw="w-40 h-40 bg-red-600" />
      </div>,
    );
    expect([card.colour(10, 10), card.colour(1100, 100), card.colour(1100, 200)]).toEqual([
      "blue",
      "red",
      "blue",
    ]);
  });

  test.each(["page", "product", "article", "collection"])(
    "titles of 3 to 200 characters fit the %s template",
    async (template) => {
      const site = createSite({ engine });
      const image = dataUri(bandsSvg());
      for (const start of [
        "Ha",
        "W".repeat(79),
        "Wide wool mammoth ".repeat(12).slice(0, 199),
        "W".repeat(199),
      ]) {
        const draw = (end: string) =>
          site.card(template, {
            title: start + end,
            image,
            description: "Words ".repeat(60),
            price: "€1",
            brand: "B",
            author: "A",
          });
        const card = await draw("W");
        // The last character shows, and nothing reaches the margins.
        expect(card.distance(await draw("M"))).toBeGreaterThan(0);
        expect([
          card.count("black", [20, 0, 540, 50]),
          card.count("black", [20, 580, 540, 50]),
          card.count("black", [20, 0, 45, 630]),
        ]).toEqual([0, 0, 0]);
      }
    },
  );

  test("one theme styles the templates", async () => {
    const theme = {
      background: "linear-gradient(90deg, #00f, #000)",
      accent: "#f00",
      logo: dataUri(bandsSvg(100, 100)),
    };
    const card = await createSite({ engine, theme }).card("page", { title: "A" });
    expect([
      card.format,
      ...[
        [1190, 620],
        [40, 600],
        [1190, 20],
        [95, 82],
      ].map(([x, y]) => card.colour(x, y)),
    ]).toEqual(["png", "red", "blue", "black", "green"]);
    expect(card.rgb(600, 600)[2]).toBeCloseTo(127, -1);
  });
});

test("only the subsets and weights that a card needs are read", async () => {
  const name = "@fontsource/noto-sans-thai";
  const app = scratchFolder();
  const files = join(app, "node_modules", name, "files");
  cpSync(dirname(resolve(`${name}/package.json`)), dirname(files), { recursive: true });
  for (const file of readdirSync(files))
    if (!/thai-thai-[47]00/.test(file)) writeFileSync(join(files, file), "damaged");
  vi.spyOn(process, "cwd").mockReturnValue(app);
  const site = createSite({ fonts: [name] });
  expect((await site.draw(line("Hat หมวก"))).count("black")).toBeGreaterThan(1000);
  await expect(site.draw(line("Hat", { fontFamily: "Noto Sans Thai" }))).rejects.toThrow(
    "noto-sans-thai-latin-400",
  );
});

test.each([
  [{ name: "Junk", data: new Uint8Array(99) }, 'the font "Junk" cannot be read'],
  [
    {
      name: "Cut",
      data: readFileSync(resolve("@expo-google-fonts/inter/900Black/Inter_900Black.ttf")).subarray(
        0,
        50_000,
      ),
    },
    'the font "Cut" cannot be read',
  ],
])("bytes that are no font are an early error that names it (%#)", (font, message) => {
  expect(() => createSite({ fonts: [font] })).toThrow(message);
});
