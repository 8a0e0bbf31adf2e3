// Writes the default font and the emoji into the build as modules, so that they need no file system at run time.
// It copies the colour library in too: src/card/culori.d.ts says why.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { shardOf } from "../dist/draw/text/emoji.js";
import { inspectFont } from "../dist/node/fonts/font-file.js";

const require = createRequire(import.meta.url);
const read = (file) => readFileSync(require.resolve(`@expo-google-fonts/inter/${file}`));

const files = {
  400: read("400Regular/Inter_400Regular.ttf"),
  700: read("700Bold/Inter_700Bold.ttf"),
};
const faces = Object.entries(files).map(([weight, data]) => ({
  weight: Number(weight),
  base64: data.toString("base64"),
}));

writeFileSync(
  "dist/draw/text/inter.js",
  `/*!\n${read("LICENSE_FONT")}\n*/
export const ranges = ${JSON.stringify(inspectFont(files[400]).ranges)};
export const files = ${JSON.stringify(faces)};
`,
);

const twemoji = dirname(require.resolve("@twemoji/svg/package.json"));
// Gzip looks back 32 kB, so an emoji's skin tones go next to each other.
const withoutTones = (file) => file.replace(/-1f3f[b-f]/g, "");
const groups = {};
for (const file of readdirSync(twemoji).sort((a, b) =>
  withoutTones(a).localeCompare(withoutTones(b), "en"),
)) {
  if (file.endsWith(".svg"))
    (groups[shardOf(file)] ??= {})[file] = readFileSync(join(twemoji, file), "utf8");
}
const shards = Object.entries(groups).map(([name, group]) => [
  name,
  gzipSync(JSON.stringify(group), { level: 9 }).toString("base64"),
]);
writeFileSync(
  "dist/draw/text/twemoji-data.js",
  `/*! Twemoji graphics by Twitter and contributors, CC BY 4.0: https://github.com/jdecked/twemoji */
export const shards = ${JSON.stringify(Object.fromEntries(shards))};
`,
);

const culori = (file) =>
  readFileSync(join(dirname(require.resolve("culori/package.json")), file), "utf8");
writeFileSync(
  "dist/card/culori.js",
  `/*!\n${culori("LICENSE")}*/\n${culori("bundled/culori.min.mjs").replace(/\/\/# sourceMappingURL.*/, "")}`,
);
