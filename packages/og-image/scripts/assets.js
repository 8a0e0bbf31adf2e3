// The default font, the emoji and the WebAssembly files, which all come from installed packages.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { folderOf } from "./packages.js";

const INTER = folderOf("@expo-google-fonts/inter");
const WEIGHTS = [
  [400, join(INTER, "400Regular/Inter_400Regular.ttf")],
  [700, join(INTER, "700Bold/Inter_700Bold.ttf")],
];

const NOTO_SANS = join(folderOf("noto-sans-v27"), "files");
const GEIST = join(folderOf("@expo-google-fonts/geist"), "400Regular/Geist_400Regular.ttf");

/** Runs one of this package's own source files. */
async function load(source) {
  const outfile = resolve("build/load", `${source}.cjs`);
  await build({ entryPoints: [source], outfile, bundle: true, platform: "node" });
  return createRequire(import.meta.url)(outfile);
}

/** Puts the files that a worker reads beside its script. */
export function copyWorkerFiles(folder) {
  for (const [weight, file] of WEIGHTS) copyFileSync(file, join(folder, `inter-${weight}.ttf`));
  copyFileSync(join(NOTO_SANS, "noto-sans-all-400-normal.woff"), join(folder, "noto-sans.woff"));
  copyFileSync(GEIST, join(folder, "geist.ttf"));
  copyFileSync(join(folderOf("satori"), "layout.wasm"), join(folder, "layout.wasm"));
  for (const name of ["hb.wasm", "hb-subset.wasm"])
    copyFileSync(join(folderOf("harfbuzzjs"), name), join(folder, name));
}

/**
 * Two esbuild plugins that give the module which src/draw/text/inter.d.ts describes. One reads the
 * files beside a worker. The other holds them, for Cloudflare, which has no file system.
 */
export async function interPlugins() {
  const { inspectFont } = await load("src/node/fonts/inspect-font.ts");
  const { ranges } = inspectFont(readFileSync(WEIGHTS[0][1]));

  function plugin(imports, bytesOf) {
    const files = WEIGHTS.map(
      ([weight, file]) => `{ weight: ${weight}, source: ${bytesOf(weight, file)} }`,
    );
    const contents = `${imports}
      export const ranges = ${JSON.stringify(ranges)};
      export const readFiles = () => [${files.join()}];`;
    return {
      name: "inter",
      setup(build) {
        build.onResolve({ filter: /^\.\/inter\.js$/ }, () => ({
          path: "inter",
          namespace: "font",
        }));
        build.onLoad({ filter: /^inter$/, namespace: "font" }, () => ({
          contents,
          resolveDir: "src",
        }));
      },
    };
  }

  return {
    fromFiles: plugin(
      'import { readFileSync } from "node:fs"; import { join } from "node:path";',
      (weight) => `readFileSync(join(__dirname, "inter-${weight}.ttf"))`,
    ),
    embedded: plugin(
      `/*!\n${readFileSync(join(INTER, "LICENSE_FONT"))}\n*/
      import { fromBase64 } from "./base/bytes.js";`,
      (_, file) => `fromBase64("${readFileSync(file, "base64")}")`,
    ),
  };
}

/** An esbuild plugin that gives the module which src/workerd/default-fonts.d.ts describes. */
export function embeddedDefaultFonts() {
  const notoSans = join(NOTO_SANS, "noto-sans-latin-400-normal.woff");
  const contents = `/*! Noto Sans: Copyright 2015-2021 Google LLC. Geist: Copyright 2024 The Geist Project Authors. Both are under the SIL Open Font License 1.1. */
    export const DEFAULT_FONTS = {
      "Noto Sans": "${readFileSync(notoSans, "base64")}",
      Geist: "${readFileSync(GEIST, "base64")}",
    };`;
  return {
    name: "default-fonts",
    setup(build) {
      build.onResolve({ filter: /^\.\/default-fonts\.js$/ }, () => ({
        path: "defaults",
        namespace: "font",
      }));
      build.onLoad({ filter: /^defaults$/, namespace: "font" }, () => ({ contents }));
    },
  };
}

/** Writes the module that src/draw/text/twemoji-data.d.ts describes. */
export async function writeEmoji(path) {
  const { shardOf } = await load("src/draw/text/emoji.ts");
  const twemoji = folderOf("@twemoji/svg");
  // Gzip looks back 32 kB, so an emoji's skin tones go next to each other.
  const withoutTones = (file) => file.replace(/-1f3f[b-f]/g, "");
  const files = readdirSync(twemoji)
    .filter((file) => file.endsWith(".svg"))
    .sort((a, b) => withoutTones(a).localeCompare(withoutTones(b), "en"));
  const groups = {};
  for (const file of files)
    (groups[shardOf(file)] ??= {})[file] = readFileSync(join(twemoji, file), "utf8");
  const shards = Object.entries(groups).map(([name, group]) => [
    name,
    gzipSync(JSON.stringify(group), { level: 9 }).toString("base64"),
  ]);
  writeFileSync(
    path,
    `/*! Twemoji graphics by Twitter and contributors, CC BY 4.0: https://github.com/jdecked/twemoji */
export const shards = ${JSON.stringify(Object.fromEntries(shards))};
`,
  );
}

/** An esbuild plugin. All bundles share the one file of emoji, and load it only when a card has some. */
export function emojiAt(path) {
  return {
    name: "emoji",
    setup: (build) =>
      build.onResolve({ filter: /\/twemoji-data\.js$/ }, () => ({ path, external: true })),
  };
}
