// One renderer in a process of its own, so that its memory and its garbage are its own.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { createElement as h } from "react";
import { CARDS } from "./cards.js";

const inter = (file) =>
  readFileSync(createRequire(import.meta.url).resolve(`@expo-google-fonts/inter/${file}`));
const loadFonts = () => [
  { name: "Inter", weight: 400, data: inter("400Regular/Inter_400Regular.ttf") },
  { name: "Inter", weight: 700, data: inter("700Bold/Inter_700Bold.ttf") },
];
const img = ({ blur, ...photo }) =>
  h("img", { ...photo, style: { objectFit: "cover", ...(blur && { filter: `blur(${blur}px)` }) } });

async function masthead(engine) {
  const [{ createOgImage, Photo }, z] = await Promise.all([
    import("@masthead/og-image"),
    import("zod"),
  ]);
  const props = z.object({
    title: z.string(),
    description: z.string(),
    photos: z.array(z.string()),
  });
  const templates = Object.entries(CARDS).map(([name, { draw }]) => [
    name,
    { props, render: (given) => draw(given, (photo) => h(Photo, photo)) },
  ]);
  const og = createOgImage({
    origin: "https://shop.example",
    engine,
    templates: Object.fromEntries(templates),
  });
  return async (card, given) => (await og.render(card, given)).bytes;
}

function respondWith({ ImageResponse }, own) {
  const options = { width: 1200, height: 630, fonts: loadFonts(), ...own };
  return (card, props) => new ImageResponse(CARDS[card].draw(props, img), options).arrayBuffer();
}

const CONTENDERS = {
  "Masthead (default)": () => masthead(),
  "Masthead (Takumi)": async () => masthead((await import("@masthead/og-image/takumi")).takumi()),
  "Masthead (ImageResponse)": async () =>
    respondWith(await import("@masthead/og-image"), { vercelOg: "1.0" }),
  async "@vercel/og"() {
    // Its Node build does not load by itself: the HarfBuzz inside it expects these from a bundler.
    globalThis.require = createRequire(import.meta.url);
    globalThis.__dirname = dirname(globalThis.require.resolve("harfbuzzjs/hb.wasm"));
    return respondWith(await import("@vercel/og"));
  },
  async "takumi-js"() {
    const [{ Renderer }, { fromJsx }] = await Promise.all([
      import("takumi-js/node"),
      import("takumi-js/helpers/jsx"),
    ]);
    const renderer = new Renderer();
    for (const font of loadFonts()) await renderer.registerFont(font);
    return async (card, props) =>
      renderer.render((await fromJsx(CARDS[card].draw(props, img))).node, {
        width: 1200,
        height: 630,
        ...(CARDS[card].photos ? { format: "jpeg", quality: 85 } : { format: "png" }),
      });
  },
};

const launched = performance.now();
const render = await CONTENDERS[process.argv[2]]();
const importMs = performance.now() - launched;
process.on("message", async ({ card, props }) => {
  const started = performance.now();
  const bytes = await render(card, props);
  process.send({ ms: performance.now() - started, importMs, bytes: new Uint8Array(bytes) });
});
process.send("ready");
