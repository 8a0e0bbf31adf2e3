// Writes the licences of all that the build copies into this package.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderOf, manifestIn } from "./packages.js";
import { patchesOf, SATORIS } from "./patch-satori.js";

/** satori's package holds these without their licence files. */
const INSIDE_SATORI = {
  cssesc: "MIT. Copyright Mathias Bynens",
  "color-name": "MIT. Copyright (c) 2015 Dmitry Ivanov",
  "postcss-selector-parser": "MIT. Copyright (c) Ben Briggs",
  tailwindcss: "MIT. Copyright (c) Tailwind Labs, Inc.",
  twrnc: "MIT. By Jared Henderson",
};

const RULE = `\n\n${"-".repeat(80)}\n\n`;

const SATORI_FILES = {
  satori:
    "dist/pool/worker-satori.js holds a modified satori, and dist/pool/layout.wasm is satori's layout engine.",
  "satori-yoga": "dist/pool/worker-response.js holds a modified satori.",
};

/** Its package has no licence file. */
const NOTO_SANS =
  "Noto Sans 2.007\n\nCopyright 2015-2021 Google LLC. SIL Open Font License 1.1, whose text is in this file with Inter.";

function satoriNotice(name) {
  const { version } = manifestIn(folderOf(name));
  return `satori ${version}, modified

${SATORI_FILES[name]}
It is subject to the Mozilla Public License 2.0, which is in ${name}/LICENSE beside this file.

Its source code is version ${version} of https://github.com/vercel/satori, with the patches in
${name}/ applied. The npm package satori@${version} has the JavaScript's source too, in dist/index.js.map.
The patches are under the same licence.`;
}

function packageNotice(folder) {
  const name = folder.split("node_modules/").at(-1);
  if (folder.startsWith("build/satori")) {
    if (!INSIDE_SATORI[name]) throw new Error(`Add the licence of ${name} to scripts/notices.js`);
    return `${name}, as it is inside satori\n\n${INSIDE_SATORI[name]}`;
  }
  const { version, license, author } = manifestIn(folder);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  const stated = `${license}. By ${author?.name ?? author}. The package has no licence file.`;
  return `${name} ${version}\n\n${texts.join("\n\n") || stated}`;
}

/** @param inputs The path of each file that went into a bundle. */
export function writeNotices(folder, inputs) {
  const bundled = inputs.flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const fonts = ["@expo-google-fonts/inter", "@expo-google-fonts/geist"].map(folderOf);
  const notices = new Set([...new Set([...bundled, ...fonts])].map(packageNotice));
  const emoji =
    "Twemoji\n\nGraphics by Twitter and contributors, CC BY 4.0: https://github.com/jdecked/twemoji";

  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, "NOTICES.txt"),
    `${[...SATORIS.map(satoriNotice), ...[...notices].sort(), NOTO_SANS, emoji].join(RULE)}\n`,
  );
  for (const name of SATORIS) {
    cpSync(patchesOf(name), join(folder, name), { recursive: true });
    cpSync(join(folderOf(name), "LICENSE"), join(folder, name, "LICENSE"));
  }
}
