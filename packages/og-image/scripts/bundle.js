// Writes this package's JavaScript to dist, where tsc adds the types. With --watch, it keeps doing so.
// It is bundled because a new process spends longer on finding and linking modules than on running them.
import { mkdirSync, writeFileSync } from "node:fs";
import { build, context } from "esbuild";
import {
  copyWorkerFiles,
  embeddedDefaultFonts,
  emojiAt,
  interPlugins,
  writeEmoji,
} from "./assets.js";
import { writeNotices } from "./notices.js";
import { folderOf, manifestIn } from "./packages.js";
import { patchedSatori, SATORIS } from "./patch-satori.js";

const { dependencies, peerDependencies } = manifestIn(".");
const peers = Object.keys(peerDependencies);
const inter = await interPlugins();

const shared = { bundle: true, target: "es2022", metafile: true, logLevel: "warning" };

/** What an app on Node imports. */
const server = {
  ...shared,
  entryPoints: [
    ...["index", "disk", "redis", "unstorage", "takumi"].map((name) => `src/${name}.ts`),
    "src/node/traced-files.ts",
  ],
  entryNames: "[name]",
  outdir: "dist",
  platform: "node",
  format: "esm",
  splitting: true,
  external: peers,
  define: { SATORI_VERSION: JSON.stringify(manifestIn(folderOf("satori")).version) },
};

/** The child processes. They are CommonJS, which Node loads sooner and every file tracer follows. */
const pool = {
  ...shared,
  entryPoints: [
    ...["worker-satori", "worker-takumi", "worker-response", "watchdog"].map(
      (name) => `src/node/pool/${name}.ts`,
    ),
    "src/node/fonts/inspect-font.ts",
  ],
  entryNames: "[name]",
  outdir: "dist/pool",
  platform: "node",
  format: "cjs",
  // There is less to parse, and names stay for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  external: [...peers, "sharp", "@resvg/resvg-js"],
  define: { "import.meta.url": "moduleUrl", "process.env.SATORI_STANDALONE": '"0"' },
  banner: {
    js: `/*! This file holds other projects' code. Their licences and sources are in ../licenses. */
"use strict";
const moduleUrl = require("node:url").pathToFileURL(__filename).href;`,
  },
  plugins: [...SATORIS.map(patchedSatori), inter.fromFiles, emojiAt("../twemoji-data.js")],
};

/** What an app on Cloudflare imports. Its own bundler adds the dependencies. */
const workerd = {
  ...shared,
  entryPoints: ["src/workers.ts", "src/emoji.ts"],
  outdir: "dist",
  platform: "neutral",
  format: "esm",
  external: [...peers, ...Object.keys(dependencies)],
  plugins: [inter.embedded, embeddedDefaultFonts(), emojiAt("./twemoji-data.js")],
};

mkdirSync(pool.outdir, { recursive: true });
writeFileSync(`${pool.outdir}/package.json`, '{ "type": "commonjs" }\n');
copyWorkerFiles(pool.outdir);
await writeEmoji("dist/twemoji-data.js");

const bundles = [server, pool, workerd];
const results = await Promise.all(bundles.map((options) => build(options)));
const outputs = results.flatMap(({ metafile }) => Object.values(metafile.outputs));
writeNotices(
  "dist/licenses",
  outputs.flatMap(({ inputs }) => Object.keys(inputs)),
);

if (process.argv.includes("--watch"))
  for (const options of bundles) await (await context(options)).watch();
