// Cards against outside references: text against Chromium, and photo layout against plain satori.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createOgImage, type OgImageOptions } from "@masthead/og-image";
import { takumi } from "@masthead/og-image/takumi";
import { expect, test } from "@playwright/test";
import { Resvg } from "@resvg/resvg-js";
import { createElement as h, type CSSProperties, type ReactNode } from "react";
import satori from "satori";
import sharp from "sharp";
import * as z from "zod";
import { decode } from "../../test/pixels.js";
import { ROOT } from "../support/process.js";

const ENGINES = { satori: undefined, takumi: takumi() };
const size = { width: 800, height: 400 };
const installed = (path: string): string => join(ROOT, "node_modules", path);
const uri = (type: string, bytes: Buffer | string): string =>
  `data:${type};base64,${Buffer.from(bytes).toString("base64")}`;

async function draw(jsx: ReactNode, options: OgImageOptions, locale?: string): Promise<Uint8Array> {
  const errors: string[] = [];
  const og = createOgImage({
    ...options,
    onError: ({ message }) => errors.push(message),
    templates: { own: { props: z.object({}), render: () => jsx } },
  });
  const { bytes } = await og.render("own", {}, { size, locale }).finally(og.close);
  expect(errors).toEqual([]);
  return bytes;
}

const LINE = 130;

/** The lines of an image in grey, each moved up to where its ink starts. */
async function alignedLines(file: Uint8Array): Promise<Buffer> {
  const grey = await sharp(file).greyscale().raw().toBuffer();
  const aligned = Buffer.alloc(grey.length, 255);
  for (let top = 0; top < grey.length; top += LINE * size.width) {
    const line = grey.subarray(top, top + LINE * size.width);
    const firstRow = Math.floor(line.findIndex((value) => value < 100) / size.width);
    line.copy(aligned, top, Math.max(0, firstRow - 4) * size.width);
  }
  return aligned;
}

/**
 * The share of either image's ink that the other lacks within three pixels. Engines round positions
 * differently, and satori takes a line's baseline, and the width of a space, from another font.
 */
async function strayInk(...files: Uint8Array[]): Promise<number> {
  const [first, second] = await Promise.all(files.map(alignedLines));
  const near = [-3, -2, -1, 0, 1, 2, 3].flatMap((x, _, steps) =>
    steps.map((y) => y * size.width + x),
  );
  const shares = [
    [first, second],
    [second, first],
  ].map(([own, other]) => {
    const ink = [...own.keys()].filter((at) => own[at] < 100);
    expect(ink.length).toBeGreaterThan(1000);
    return ink.filter((at) => !near.some((step) => other[at + step] < 200)).length / ink.length;
  });
  return Math.max(...shares);
}

interface Sample {
  text: string;
  locale: string;
  /** The Fontsource package that the text should be drawn with, after `noto-sans-`. */
  script: string;
  dir?: "ltr" | "rtl";
  style?: CSSProperties;
  /** The engine is known to get it wrong, and the manual says so. */
  limit?: "takumi";
  isVariable?: boolean;
}

const SAMPLES: Record<string, Sample> = {
  "Hebrew hours": { text: "פתוח 09:00-17:00", locale: "he", script: "hebrew", dir: "rtl" },
  "a Hebrew phone number": {
    text: "חייגו (03) 555-1234 ב-50%",
    locale: "he",
    script: "hebrew",
    dir: "rtl",
  },
  "Hebrew hours inside English": {
    text: "Open פתוח 09:00-17:00 היום now",
    locale: "en",
    script: "hebrew",
    dir: "ltr",
  },
  "an Arabic fraction": {
    text: "شاي 1/2 كيلو بسعر 1,250.50 مرةً",
    locale: "ar",
    script: "arabic",
    dir: "rtl",
  },
  "Arabic that starts in Latin": {
    text: "iPhone 15 Pro هاتف جديد من أبل مع شاحن سريع",
    locale: "ar",
    script: "arabic",
    dir: "rtl",
  },
  "Arabic that wraps inside English": {
    text: "iPhone 15 Pro هاتف جديد من أبل مع شاحن سريع",
    locale: "en",
    script: "arabic",
    dir: "ltr",
    limit: "takumi",
  },
  Thai: { text: "หมวกไหมพรมถักมือสำหรับฤดูหนาวที่อบอุ่นและนุ่มสบาย", locale: "th", script: "thai" },
  "soft hyphens": {
    text: "Unsere Winter\u00adfunktions\u00adunter\u00adwäsche\u00adabteilung der Kauf\u00adhaus\u00adkette",
    locale: "de",
    script: "thai",
  },
  Japanese: { text: "直骨今令海角", locale: "ja", script: "jp", style: { fontSize: 100 } },
  Chinese: { text: "直骨今令海角", locale: "zh", script: "sc", style: { fontSize: 100 } },
  Hindi: { text: "सर्दियों की प्रिमियम टोपी", locale: "hi", script: "devanagari" },
  Bengali: { text: "প্রিমিয়াম চা", locale: "bn", script: "bengali" },
  "a variable font": {
    text: "หมวกไหมพรมถักมือ",
    locale: "th",
    script: "thai",
    isVariable: true,
    style: { fontWeight: 900, fontSize: 84 },
  },
};

const PACKAGES = ["sc", "jp", "hebrew", "arabic", "thai", "devanagari", "bengali"].map(
  (name) => `@fontsource/noto-sans-${name}`,
);

for (const [name, engine] of Object.entries(ENGINES)) {
  for (const [title, { text, locale, script, dir, limit, isVariable, ...sample }] of Object.entries(
    SAMPLES,
  )) {
    test(`${name} draws ${title} as Chromium does`, async ({ page }) => {
      const font = `@fontsource${isVariable ? "-variable" : ""}/noto-sans-${script}`;
      const style = { fontSize: 48, fontWeight: 400, ...sample.style };
      const box = { ...style, lineHeight: `${LINE}px`, padding: "0 20px" };
      // A right-to-left page needs no `dir`.
      const jsx = h("div", { dir: dir === "ltr" ? dir : undefined, style: box }, text);
      const card = await draw(jsx, { engine, fonts: isVariable ? [font] : PACKAGES }, locale);

      const css = readFileSync(installed(`${font}/index.css`), "utf8");
      await page.setViewportSize(size);
      await page.route("**/*", (route) => {
        const path = new URL(route.request().url()).pathname;
        if (path === "/inter")
          return route.fulfill({
            path: installed("@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf"),
          });
        if (path !== "/") return route.fulfill({ path: installed(font + path) });
        return route.fulfill({
          contentType: "text/html; charset=utf-8",
          body: `<style>${css} @font-face { font-family: Inter; src: url(/inter); font-weight: 100 900 }</style>
            <body lang="${locale}" dir="${dir}" style="margin: 0 20px; text-rendering: geometricPrecision;
            font: ${style.fontWeight} ${style.fontSize}px/${LINE}px Inter, ${/font-family: (.*);/.exec(css)?.[1]}">${text}`,
        });
      });
      await page.goto("http://localhost/");
      await page.evaluate(() => document.fonts.ready);
      const shot = await page.screenshot();
      const stray = await strayInk(card, shot);
      if (limit === name) expect(stray).toBeGreaterThan(0.05);
      else expect(stray).toBeLessThan(0.02);
    });
  }
}

const tiles = Array.from(
  { length: 20 },
  (_, at) =>
    `<rect x="${(at % 4) * 6}" y="${Math.floor(at / 4) * 6}" width="6" height="6" fill="hsl(${at * 77},80%,${30 + (at % 3) * 20}%)"/>`,
).join("");
const svg = (width: number) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${width * 1.25}" viewBox="0 0 24 30">${tiles}</svg>`;
const png = async (width: number) =>
  uri(
    "image/png",
    await sharp(Buffer.from(svg(width)))
      .png()
      .toBuffer(),
  );
const [large, small, icon] = [await png(1600), await png(120), uri("image/svg+xml", svg(24))];
const fill = { width: "100%", height: "100%" };
const background = (style: CSSProperties) => h("div", { style: { ...fill, ...style } });
const image = (src: string, style: CSSProperties, rest = {}) => h("img", { src, style, ...rest });

const LAYOUTS: Record<string, ReactNode> = {
  "cover, narrowed by maxWidth": image(large, { objectFit: "cover", maxWidth: 300 }, size),
  "cover, narrowed by flex": [
    h("div", { key: 0, style: { width: 500, flexShrink: 0 } }),
    image(large, { objectFit: "cover", minWidth: 0 }, { ...size, key: 1 }),
  ],
  "cover, placed and rounded": image(large, {
    objectFit: "cover",
    objectPosition: "center top",
    borderRadius: 90,
    width: 600,
    height: 300,
  }),
  "a small SVG in rem": image(icon, { width: "20rem", height: "25rem" }),
  "a small SVG in percent": image(icon, { width: "40%", height: "100%" }),
  "a small SVG as a sized background": background({
    backgroundImage: `url(${icon})`,
    backgroundSize: "320px 400px",
  }),
  "a natural background over a stretched one": background({
    backgroundImage: `url(${small}), linear-gradient(red, blue)`,
    backgroundSize: "auto, 100% 100%",
    backgroundRepeat: "no-repeat",
  }),
  "an offset in a large background": background({
    backgroundImage: `url(${large})`,
    backgroundPosition: "-300px -700px",
  }),
  "scale-down": image(small, { objectFit: "scale-down", ...size }),
  "one side": image(large, { alignSelf: "flex-start" }, { height: 300 }),
  "a transform": image(large, {
    width: 160,
    height: 200,
    transform: "translate(300px, 100px) scale(2)",
  }),
};

for (const [name, engine] of Object.entries(ENGINES)) {
  for (const [title, content] of Object.entries(LAYOUTS)) {
    test(`${name} lays out ${title} as plain satori does`, async () => {
      const jsx = h("div", { style: { display: "flex", ...size } }, content);
      const plain = new Resvg(await satori(jsx, { ...size, fonts: [] }), {
        background: "#fff",
      }).render();
      const [card, reference] = await Promise.all([
        decode(await draw(jsx, { engine })),
        decode(plain.asPng()),
      ]);
      expect(card.distance(reference)).toBeLessThan(2);
    });
  }

  test(`${name} takes object-cover as a class`, async () => {
    const [byClass, byStyle] = [
      image(large, {}, { ...size, tw: "object-cover object-top" }),
      image(large, { objectFit: "cover", objectPosition: "top" }, size),
    ].map(async (jsx) => decode(await draw(jsx, { engine })));
    expect((await byClass).distance(await byStyle)).toBe(0);
  });
}

test("an image with no size is laid out as each engine lays out its file", async () => {
  const row = (content: ReactNode) =>
    h("div", { style: { display: "flex", alignItems: "flex-start", ...size } }, content);
  // satori gives the image its parent's width. Takumi, like a browser, uses the file's width.
  for (const [engine, width] of [
    [ENGINES.satori, 800],
    [ENGINES.takumi, 1600],
  ] as const) {
    const [unsized, sized] = [{}, { width, height: width * 1.25 }].map(async (sides) =>
      decode(await draw(row(image(large, { flexShrink: 0, ...sides })), { engine })),
    );
    expect((await unsized).distance(await sized)).toBeLessThan(2);
  }
});
