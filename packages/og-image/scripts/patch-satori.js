// satori's package is minified, but its source map holds its whole source. This writes that source
// to build/satori, applies patches/satori to it, and has esbuild take it in place of the package.
// The same goes for satori-yoga, the older release that `ImageResponse` draws with.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { applyPatch, parsePatch } from "diff";
import { folderOf, manifestIn } from "./packages.js";

/** The names that the two releases are installed under. */
export const SATORIS = ["satori", "satori-yoga"];

export const patchesOf = (name) => resolve(import.meta.dirname, "../patches", name);

/** What the source imports by names that only satori's own build, or one of our patches, gives a meaning. */
const aliasesIn = (source) => ({
  "twrnc/create": join(source, "node_modules/twrnc/dist/esm/create.js"),
  "tailwindcss/resolveConfig": join(source, "node_modules/tailwindcss/resolveConfig.js"),
  "postcss-selector-parser": join(source, "node_modules/postcss-selector-parser/dist/index.js"),
  "color-name": join(source, "node_modules/color-name/index.js"),
  cssesc: join(source, "node_modules/cssesc/cssesc.js"),
  picocolors: join(source, "src/vendor/twrnc/picocolors.js"),
  "util-deprecate": join(source, "src/vendor/twrnc/deprecate.js"),
  "masthead/bidi": resolve("src/node/engines/bidi.ts"),
  "masthead/path-data": resolve("src/node/response/path-data.ts"),
  "masthead/text-rules": resolve("src/node/response/text-rules.ts"),
  "masthead/unknown-classes": resolve("src/node/engines/unknown-classes.ts"),
});

/** The source files in an installed satori, by their paths. */
export function readSource(folder) {
  const map = JSON.parse(readFileSync(join(folder, "dist/index.js.map"), "utf8"));
  return new Map(
    map.sources.map((path, index) => [
      path.replace(/^\.\.\/(node_modules\/\.pnpm\/[^/]+\/)?/, ""),
      map.sourcesContent[index],
    ]),
  );
}

/** The files with every patch applied. Throws if a line that a patch expects has changed. */
export function applyPatches(files, satori = "satori") {
  const patched = new Map(files);
  for (const name of readdirSync(patchesOf(satori))) {
    for (const change of parsePatch(readFileSync(join(patchesOf(satori), name), "utf8"))) {
      const path = change.oldFileName.replace(/^a\//, "");
      const result = patched.has(path) && applyPatch(patched.get(path), change);
      if (!result)
        throw new Error(`patches/${satori}/${name} does not fit ${path} in this version of satori`);
      patched.set(path, result);
    }
  }
  return patched;
}

function writeSource(source, files) {
  rmSync(source, { recursive: true, force: true });
  // With settings of its own, the source is not compiled by this package's.
  const settings = [
    ["package.json", "{}"],
    ["tsconfig.json", JSON.stringify({ compilerOptions: { useDefineForClassFields: false } })],
    // satori's build puts its own logger in the place of Tailwind's.
    ["node_modules/tailwindcss/lib/util/log.js", files.get("src/vendor/twrnc/log.js")],
  ];
  for (const [path, content] of [...files, ...settings]) {
    mkdirSync(dirname(join(source, path)), { recursive: true });
    writeFileSync(join(source, path), content);
  }
}

/** An esbuild plugin. */
export function patchedSatori(name) {
  const folder = folderOf(name);
  const source = resolve("build", name);
  const aliases = aliasesIn(source);
  const { dependencies } = manifestIn(folder);
  writeSource(source, applyPatches(readSource(folder), name));
  return {
    name: `patched-${name}`,
    setup(build) {
      build.onResolve({ filter: /^[^.]/ }, ({ path, importer, kind }) => {
        if (path === name) return { path: join(source, "src/satori.ts") };
        if (!importer.startsWith(source + sep)) return;
        if (Object.hasOwn(aliases, path)) return { path: aliases[path] };
        // These come from the installed package's place, in the versions that it asks for.
        if (Object.hasOwn(dependencies, path.replace(/\/load$/, "")))
          return build.resolve(path, { kind, resolveDir: folder });
      });
    },
  };
}
