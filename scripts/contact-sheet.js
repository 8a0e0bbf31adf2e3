// Draws every built-in template in each layout, theme, photo shape, script and size, as sheets to look at.
// Usage: node scripts/contact-sheet.js [--takumi] [--manual] [photo ...]
// With no photos it takes the example shop's. `--manual` rewrites the part that the manual shows.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { createOgImage } from "@masthead/og-image";
import { takumi } from "@masthead/og-image/takumi";
import sharp from "sharp";
import { ROOT } from "./run.js";

const { values: flags, positionals } = parseArgs({
  options: { takumi: { type: "boolean" }, manual: { type: "boolean" } },
  allowPositionals: true,
});
const shop = join(ROOT, "examples/remix-store/public");
const files = positionals[0]
  ? positionals
  : ["harbour-beanie", "ember-kettle", "caring-for-wool", "coffee-outdoors", "moss-flask"].map(
      (name) => join(shop, `pictures/${name}.jpg`),
    );

const uri = (bytes) => `data:;base64,${Buffer.from(bytes).toString("base64")}`;
const svg = (width, height, body) =>
  uri(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${body}</svg>`);
const crop = async (index, width, height) =>
  uri(
    await sharp(files[index % files.length])
      .resize(width, height)
      .jpeg()
      .toBuffer(),
  );
const mug = (colour) =>
  svg(
    500,
    420,
    `<circle cx="380" cy="200" r="90" fill="none" stroke="${colour}" stroke-width="44"/><path d="M10 10h360v320a80 80 0 0 1-80 80H90a80 80 0 0 1-80-80z" fill="${colour}"/>`,
  );

const PHOTOS = {
  portrait: await crop(0, 800, 1000),
  square: await crop(1, 1000, 1000),
  wide: await crop(2, 1500, 1000),
  panorama: await crop(3, 1800, 700),
  narrow: await crop(4, 400, 1000),
  white: mug("#fff"),
  black: mug("#222"),
  none: undefined,
};
const THEMES = {
  light: {},
  dark: { background: "#111", logo: uri(readFileSync(join(shop, "logo.svg"))) },
  brand: { background: "#14342b", accent: "#f2b84b" },
  pale: {
    background: "#ffd9e0",
    logo: svg(300, 60, '<rect width="300" height="60" rx="30" fill="#803"/>'),
  },
};
const TEXTS = [
  ["en", "Harbour beanie", "Ribbed merino, knitted in small batches to be worn every day."],
  [
    "de",
    "Winterfunktionsunterwäsche aus Merinowolle für sehr kalte Tage in den Bergen und am Meer",
    "Warm, leicht und schnell wieder trocken.",
  ],
  ["ar", "iPhone 15 Pro حافظة جلدية بخصم 20% حتى 09:00-17:00", "مصنوعة يدويًا من الجلد الطبيعي."],
  ["ja", "骨董品の直売、寒い朝のための毛糸の帽子", "毎日使えるように、少しずつ編んでいます。"],
  ["th", "หมวกไหมพรมถักมือสำหรับฤดูหนาวที่อบอุ่นและนุ่มสบาย", "ถักทีละน้อยเพื่อให้ใช้ได้ทุกวัน"],
  ["hi", "सर्दियों की सुबह के लिए हाथ से बुनी ऊनी टोपी 🧶", "हर दिन पहनने के लिए।"],
];
const PROPS = {
  page: () => ({}),
  product: (turn) => ({
    brand: "Fjord & Co",
    price: "€48.00",
    ...[{ formerPrice: "€60.00", rating: 4.6, ratingCount: 128 }, { soldOut: true }, {}][turn % 3],
  }),
  article: () => ({ section: "Journal", author: "Northwind staff", date: "2026-11-02" }),
  collection: (turn, image) => ({
    images: image && [image, PHOTOS.square, PHOTOS.wide].slice(0, 3 - (turn % 3)),
  }),
};

const routes = new Map();

function draw({ layout, theme, template, photo, text, size, turn = 0 }) {
  const key = `${layout} ${theme}`;
  if (!routes.has(key)) {
    const fonts = ["arabic", "sc", "jp", "thai", "devanagari"].map(
      (name) => `@fontsource/noto-sans-${name}`,
    );
    const engine = flags.takumi ? takumi() : undefined;
    routes.set(
      key,
      createOgImage({ theme: { ...THEMES[theme], layout }, fonts, engine, workers: 1 }),
    );
  }
  const [locale, title, description] = TEXTS[text % TEXTS.length];
  const image = PHOTOS[photo];
  const props = {
    title,
    description,
    image,
    siteName: "Northwind",
    ...PROPS[template](turn, image),
  };
  return routes.get(key).render(template, props, { locale, size });
}

async function writeSheet(file, cards, columns, width) {
  const tiles = [];
  for (const card of cards)
    tiles.push(
      await sharp((await draw(card)).bytes)
        .resize(width)
        .png()
        .toBuffer({ resolveWithObject: true }),
    );
  const [across, down] = [width + 8, tiles[0].info.height + 8];
  const create = {
    width: columns * across + 8,
    height: Math.ceil(tiles.length / columns) * down + 8,
    channels: 3,
    background: "#999",
  };
  await sharp({ create })
    .composite(
      tiles.map(({ data }, at) => ({
        input: data,
        left: 8 + (at % columns) * across,
        top: 8 + Math.floor(at / columns) * down,
      })),
    )
    .toFile(file);
  console.log(file);
}

if (flags.manual) {
  const cards = [
    ["split", "light", "product", "portrait", 0],
    ["split", "dark", "product", "white", 1],
    ["split", "brand", "article", "wide", 3],
    ["split", "light", "collection", "narrow", 2],
    ["centered", "brand", "product", "portrait", 0],
    ["centered", "light", "page", "none", 4],
  ].map(([layout, theme, template, photo, text]) => ({
    layout,
    theme,
    template,
    photo,
    text,
    turn: text === 1 ? 1 : 0,
  }));
  await writeSheet(join(ROOT, "docs/images/cards.jpg"), cards, 3, 480);
} else {
  const output = join(ROOT, "build/cards");
  mkdirSync(output, { recursive: true });
  // A column for each template and a row for each photo. Themes and texts turn, so that each meets each.
  for (const [shift, [layout, size, width]] of [
    ["split", "landscape", 480],
    ["centered", "landscape", 480],
    ["split", "square", 240],
    ["centered", "square", 240],
    ["split", "portrait", 240],
    ["centered", "portrait", 240],
  ].entries()) {
    const cards = Object.keys(PHOTOS).flatMap((photo, row) =>
      Object.keys(PROPS).map((template, column) => ({
        layout,
        size,
        photo,
        template,
        turn: row,
        theme: Object.keys(THEMES)[(row + column + shift) % 4],
        text: row + 2 * column + shift,
      })),
    );
    await writeSheet(join(output, `${layout}-${size}.png`), cards, 1920 / width, width);
  }
}
await Promise.all([...routes.values()].map((og) => og.close()));
