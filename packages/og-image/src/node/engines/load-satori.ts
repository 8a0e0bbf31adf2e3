import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { compileFunction } from "node:vm";
import type satori from "satori";

/**
 * Loads satori with one sign mended. It adds HarfBuzz's upward glyph offsets to SVG's downward axis,
 * which sinks Arabic dots and other marks into their letters, and it has no setting or hook for it.
 * A release that has the fix no longer matches; this file can then give way to a plain import.
 */
export function loadSatori(): typeof satori {
  const filename = createRequire(import.meta.url).resolve("satori");
  const source = readFileSync(filename, "utf8").replace(/\+([\w$]+\.dy\*)/, "-$1");
  const module = { exports: {} as { default: typeof satori } };
  const scope = {
    module,
    exports: module.exports,
    require: createRequire(filename),
    __filename: filename,
    __dirname: dirname(filename),
  };
  compileFunction(source, Object.keys(scope), { filename })(...Object.values(scope));
  return module.exports.default;
}
