import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { compileFunction } from "node:vm";
import type satori from "satori";
import { walk, type SceneNode } from "../../card/scene/scene.js";
import { levelsOf, splitByType } from "./bidi.js";

/** What satori gets wrong and has no setting or hook for. Its version is pinned, and each text has to occur once. */
const EDITS: Array<[what: string, from: string, to: string]> = [
  // It adds HarfBuzz's upward offsets to SVG's downward axis, which sinks Arabic dots into their letters.
  ["the offset of marks", "+k.dy*", "-k.dy*"],
  ["bidi levels", 'Ac(rA.map((SA,oA)=>To(eA[oA]??"")),gC)', "masthead.levelsOf(eA,rA.length,gC)"],
  ["bidi pieces", "kg.flatMap($r)", "kg.flatMap(masthead.splitByType)"],
  // It passes over a Tailwind class that it does not know in silence.
  [
    "unknown classes",
    "Ug(`\\`${this.rest}\\` unknown or invalid utility`)",
    "masthead.unknownClasses.add(this.rest)",
  ],
];

/** satori remembers what it made of a class, so these are kept as long. */
const unknownClasses = new Set<string>();

/** Loads satori with its source mended. Throws if that source is not the one that the edits are for. */
export function loadSatori(): typeof satori {
  const filename = createRequire(import.meta.url).resolve("satori");
  let source = readFileSync(filename, "utf8");
  for (const [what, from, to] of EDITS) {
    const parts = source.split(from);
    if (parts.length !== 2)
      throw new Error(
        `this version of satori cannot be mended for ${what}. Install the one that @masthead/og-image asks for`,
      );
    source = parts.join(to);
  }
  const module = { exports: {} as { default: typeof satori } };
  const scope = {
    module,
    exports: module.exports,
    require: createRequire(filename),
    __filename: filename,
    __dirname: dirname(filename),
    masthead: { levelsOf, splitByType, unknownClasses },
  };
  compileFunction(source, Object.keys(scope), { filename })(...Object.values(scope));
  return module.exports.default;
}

/** The Tailwind classes in a tree that satori has laid out, and made nothing of. */
export function unknownClassesIn(tree: SceneNode): string[] {
  const found = new Set<string>();
  walk(tree, ({ props: { tw = "" } }) => {
    for (const name of tw.split(/\s+/))
      if ([...unknownClasses].some((rest) => name === rest || name.endsWith(`-${rest}`)))
        found.add(name);
  });
  return [...found];
}
