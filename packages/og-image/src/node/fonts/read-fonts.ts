import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe } from "../../base/errors.js";
import type { FontFile } from "../../route/options/options.js";
import { findPackage, versionOf } from "../locate.js";
import type { Face, Ranges } from "../../draw/text/face.js";
import { inspectFont } from "./font-file.js";

interface Fonts {
  faces: Face[];
  /** Changes when the font does. */
  fingerprint: string;
}

/** Reads the `fonts` option, and throws if one cannot be used. */
export function readFonts(fonts: ReadonlyArray<string | FontFile>): Fonts {
  const all = fonts.map((font, index) => {
    try {
      return typeof font === "string" ? readPackage(font) : readFile(font, index);
    } catch (cause) {
      const name = typeof font === "string" ? font : font.name;
      throw new Error(`the font "${name}" cannot be read: ${describe(cause)}`, {
        cause,
      });
    }
  });
  return {
    faces: all.flatMap(({ faces }) => faces),
    fingerprint: all.map(({ fingerprint }) => fingerprint).join(),
  };
}

function readFile(
  { name, data, path, weight = 400, style = "normal" }: FontFile,
  index: number,
): Fonts {
  const source = data ? new Uint8Array(data) : readFileSync(path as string | URL);
  return {
    faces: [{ family: name, name, weight, style, source, ...inspectFont(source) }],
    fingerprint: [
      index,
      name,
      weight,
      style,
      createHash("sha256").update(source).digest("hex"),
    ].join(),
  };
}

function readPackage(name: string): Fonts {
  const isVariable = name.startsWith("@fontsource-variable/");
  const root = findPackage(name, process.cwd());
  if (!root) throw new Error(`it is not installed. Run: npm install ${name}`);
  const json = (file: string): unknown => JSON.parse(readFileSync(join(root, file), "utf8"));
  const { id, family, weights, styles, subsets } = json("metadata.json") as {
    id: string;
    family: string;
    weights: number[];
    styles: Array<Face["style"]>;
    subsets: string[];
  };

  // Fonts that are not from Google state no ranges.
  const stated = Object.entries(json("unicode.json") as Record<string, string>);
  const faces = (stated.length ? stated : subsets.map((subset) => [subset, ""] as const)).flatMap(
    ([key, list]) => {
      const subset = key.replace(/[[\]]/g, "");
      let ranges = list ? parseRanges(list) : undefined;
      return (isVariable ? [400] : weights).flatMap((weight) =>
        styles.flatMap((style): Face[] => {
          const source = join(
            root,
            "files",
            `${id}-${subset}-${isVariable ? "wght" : weight}-${style}.woff2`,
          );
          if (!existsSync(source)) return [];
          ranges ??= inspectFont(readFileSync(source)).ranges;
          return [{ family, name: `${id}-${subset}`, weight, isVariable, style, ranges, source }];
        }),
      );
    },
  );
  if (!faces.length) throw new Error("it holds no font files");
  return { faces, fingerprint: `${name}@${versionOf(root)}` };
}

/** `U+0600-06FF,U+204F` */
function parseRanges(list: string): Ranges {
  return list.split(",").map((range) => {
    const [first = 0, last = first] = range
      .trim()
      .slice(2)
      .split("-")
      .map((hex) => parseInt(hex, 16));
    return [first, last];
  });
}
