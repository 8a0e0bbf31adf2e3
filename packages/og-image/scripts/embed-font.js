// Writes the default font into the build as a module, so that it needs no file system at run time.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { readRanges } from "../dist/node/fonts/font-file.js";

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
export const ranges = ${JSON.stringify(readRanges(files[400]))};
export const files = ${JSON.stringify(faces)};
`,
);
