import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folderOf } from "../packages/og-image/scripts/packages.js";
import { applyPatches, patchesOf, readSource } from "../packages/og-image/scripts/patch-satori.js";

const LICENSES = new URL("../packages/og-image/dist/licenses/", import.meta.url);
const read = (file: string) => readFileSync(new URL(file, LICENSES), "utf8");

test("a satori that a patch no longer fits fails the build", () => {
  const source = readSource(folderOf("satori"));
  const changed = source.get("src/font.ts").replaceAll("shapedGlyph.dy", "shapedGlyph.offsetY");
  expect(() => applyPatches(new Map(source).set("src/font.ts", changed))).toThrow(
    "mark-offsets.patch does not fit src/font.ts",
  );
  source.delete("src/text/index.ts");
  expect(() => applyPatches(source)).toThrow("bidi.patch does not fit src/text/index.ts");
});

test("the package has satori's licence, our patches, and the notices of what it bundles", () => {
  expect(read("satori/LICENSE")).toContain("Mozilla Public License Version 2.0");
  for (const name of ["satori", "satori-yoga"])
    expect(readdirSync(new URL(name, LICENSES))).toEqual(
      expect.arrayContaining(readdirSync(patchesOf(name))),
    );
  for (const name of ["satori", "harfbuzzjs", "tailwindcss", "zod", "fontkit", "Twemoji"])
    expect(read("NOTICES.txt")).toMatch(new RegExp(`^${name}\\b`, "m"));
  expect(read("NOTICES.txt")).toContain("SIL OPEN FONT LICENSE");
});
