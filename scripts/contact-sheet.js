// Draws every built-in template in each look, layout, theme, photo shape, script and size, as sheets to look at.
// Usage: node scripts/contact-sheet.js [--takumi] [--manual] [--only name] [--width pixels] [photo ...]
// With no photos it takes the example shop's. `--only` draws the sheets whose names hold that text. Cards are
// 400 px wide, as in a chat, unless `--width` says otherwise. `--manual` rewrites the images in the docs.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { createOgImage } from "@masthead/og-image";
import { takumi } from "@masthead/og-image/takumi";
import sharp from "sharp";
import { ROOT } from "./run.js";

const { values: flags, positionals } = parseArgs({
  options: {
    takumi: { type: "boolean" },
    manual: { type: "boolean" },
    only: { type: "string", default: "" },
    width: { type: "string", default: "400" },
  },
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
  small: await crop(2, 270, 180),
  tiny: await crop(3, 90, 60),
  white: mug("#fff"),
  black: mug("#222"),
};
const mark = (colour) =>
  svg(
    64,
    64,
    `<circle cx="32" cy="32" r="32" fill="${colour}"/><path d="M14 42l12-22 8 14 5-8 11 16z" fill="#fff"/>`,
  );
const THEMES = {
  light: {},
  dark: { background: "#111", logo: uri(readFileSync(join(shop, "logo.svg"))) },
  brand: { background: "#14342b", accent: "#f2b84b" },
  pale: {
    background: "#ffd9e0",
    logo: svg(300, 60, '<rect width="300" height="60" rx="30" fill="#803"/>'),
  },
  blue: { accent: "#2457e6", logo: mark("#2457e6") },
  "blue, dark": { accent: "#5b7cfa", scheme: "dark", logo: mark("#5b7cfa") },
  "none, dark": { scheme: "dark" },
  "logo alone": { logo: mark("#087a5b") },
  yellow: { accent: "#ffd400" },
  "yellow, dark": { accent: "#ffd400", scheme: "dark" },
  "near black": { accent: "#111318" },
  "near black, dark": { accent: "#111318", scheme: "dark" },
  "near white": { accent: "#f6f4ee" },
  "near white, dark": { accent: "#f6f4ee", scheme: "dark" },
  "on green": { background: "#14342b" },
  "on red": { background: "#d92d20" },
  "on yellow": { background: "#ffd400" },
  "on white": { background: "#fff", accent: "#087a5b", logo: mark("#087a5b") },
  "on a gradient": { background: "linear-gradient(135deg, #1e1b4b, #6d28d9)" },
  "gradient accent": { accent: "linear-gradient(135deg, #db2777, #c2410c)" },
};
const LOOKS = ["arcs", "tiles", "frame"];
const SIZES = ["landscape", "square", "portrait"];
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
  [
    "en",
    "Stoneware for every day",
    "Thrown by hand, fired twice, and made to go in the dishwasher.",
  ],
  ["en", "About"],
  [
    "en",
    "What ten winters on the north coast taught us about wool, weather and making things that last",
    "Notes from the workshop on fibres, mending and patience, with a few things that we got wrong along the way and would now do differently.",
  ],
  ["ar", "أوانٍ فخارية لكل يوم", "مصنوعة يدويًا في ورشتنا الصغيرة، وتدوم لسنوات طويلة."],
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

const FONTS = ["arabic", "sc", "jp", "thai", "devanagari"].map(
  (name) => `@fontsource/noto-sans-${name}`,
);
const ORIGIN = "https://northwind.example";

async function draw(og, { template, photo, text, size, turn = 0 }) {
  // With no home page to read, the route's default card is the theme alone.
  if (!template)
    return (await og.loader({ request: new Request(`${ORIGIN}/og-image`) })).arrayBuffer();
  const [locale, title, description] = TEXTS[text % TEXTS.length];
  const image = PHOTOS[photo];
  const props = {
    title,
    description,
    image,
    siteName: "Northwind",
    ...PROPS[template](turn, image),
  };
  return (await og.render(template, props, { locale, size })).bytes;
}

/** Each theme needs a route with a process of its own, so the cards are drawn a theme at a time. */
async function drawAll(cards) {
  const themeOf = ({ theme, layout, look }) => JSON.stringify({ ...THEMES[theme], layout, look });
  const images = new Map();
  for (const theme of new Set(cards.map(themeOf))) {
    const og = createOgImage({
      origin: ORIGIN,
      siteName: "Northwind",
      fetch: () => new Response("", { status: 404 }),
      theme: JSON.parse(theme),
      fonts: FONTS,
      engine: flags.takumi ? takumi() : undefined,
      workers: 1,
      limits: { renderTime: 60_000 },
    });
    for (const card of cards) if (themeOf(card) === theme) images.set(card, await draw(og, card));
    await og.close();
  }
  return cards.map((card) => images.get(card));
}

async function writeSheet(file, cards, columns, width) {
  const tiles = await Promise.all(
    (await drawAll(cards)).map((image) =>
      sharp(image).resize(width).png().toBuffer({ resolveWithObject: true }),
    ),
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

/** The cards of each sheet, by its name. */
function listSheets() {
  const sheets = {};
  const templates = Object.keys(PROPS);
  for (const look of LOOKS) {
    sheets[`colours-${look}`] = Object.keys(THEMES).map((theme, turn) => ({
      look,
      theme,
      template: templates[turn % 3],
      text: [6, 0, 8, 7][turn % 4],
      turn,
    }));
  }
  sheets.default = LOOKS.flatMap((look) =>
    ["light", "blue", "dark", "pale"].map((theme) => ({ look, theme })),
  );

  for (const layout of ["split", "centered"]) {
    for (const [shift, size] of SIZES.entries()) {
      // Two rows for each look, one light and one dark.
      sheets[`text-${layout}-${size}`] = LOOKS.flatMap((look, index) =>
        [index === 1 ? "light" : "blue", index === 1 ? "blue, dark" : "none, dark"].flatMap(
          (theme, row) =>
            templates.map((template, column) => ({
              ...{ layout, size, look, theme, template },
              text: [6, 1, 8, 3, 9, 0, 2, 7, 4, 5][(7 * index + 4 * row + column + shift) % 10],
            })),
        ),
      );
      // A column for each template and a row for each photo. Themes and texts turn, so that each meets each.
      sheets[`photos-${layout}-${size}`] = Object.keys(PHOTOS).flatMap((photo, row) =>
        templates.map((template, column) => ({
          ...{ layout, size, photo, template },
          turn: row,
          theme: Object.keys(THEMES)[(row + column + shift) % 4],
          text: row + 2 * column + shift,
        })),
      );
    }
  }
  return sheets;
}

if (flags.manual) {
  const looks = [
    { look: "arcs", theme: "light", template: "page", text: 6 },
    { look: "tiles", theme: "blue", template: "article", text: 8 },
    { look: "frame", theme: "on white", template: "product", text: 0 },
    { look: "arcs", theme: "blue, dark", template: "page", text: 3 },
    { look: "tiles", theme: "brand", template: "page", text: 9 },
    { look: "frame", theme: "yellow, dark", template: "page", text: 6 },
  ];
  const photos = [
    { theme: "light", template: "product", photo: "portrait", text: 0 },
    { theme: "dark", template: "product", photo: "white", text: 6, turn: 1 },
    { theme: "brand", template: "article", photo: "wide", text: 3 },
    { theme: "light", template: "collection", photo: "narrow", text: 2 },
    { layout: "centered", theme: "brand", template: "product", photo: "portrait", text: 0 },
    { layout: "centered", theme: "blue", template: "page", text: 6 },
  ];
  const og = createOgImage();
  const { bytes } = await og.render("product", {
    title: "Harbour Merino Beanie",
    description: "A ribbed merino hat with a deep cuff & a hand-tied bobble.",
    siteName: "Northwind",
    price: "€48.00",
    image: PHOTOS.portrait,
  });
  await og.close();
  writeFileSync(join(ROOT, "docs/images/card.jpg"), bytes);
  await writeSheet(join(ROOT, "docs/images/looks.png"), looks, 3, 480);
  await writeSheet(join(ROOT, "docs/images/cards.jpg"), photos, 3, 480);
} else {
  const output = join(ROOT, "build/cards");
  mkdirSync(output, { recursive: true });
  for (const [name, cards] of Object.entries(listSheets())) {
    if (!name.includes(flags.only)) continue;
    const columns = /square|portrait/.test(name) ? 8 : 4;
    await writeSheet(join(output, `${name}.png`), cards, columns, Number(flags.width));
  }
}
