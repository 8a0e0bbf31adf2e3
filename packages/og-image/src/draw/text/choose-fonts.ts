import { scriptOf } from "../../card/direction.js";
import { DEFAULT_THEME, isSameFamily } from "../../card/theme.js";
import type { Face } from "./face.js";
import { ranges, readFiles } from "./inter.js";

/** What a card's text asks of the fonts. */
export interface Demand {
  characters: string;
  /** The families that its styles name. The first is the whole card's. */
  families: string[];
  weights: number[];
  italic: boolean;
  locale?: string;
}

export interface Choice {
  /** In fallback order. */
  faces: Face[];
  /** Characters that no font has. */
  missing: string[];
}

let builtIn: Face[] | undefined;

export function defaultFaces(): Face[] {
  return (builtIn ??= readFiles().map(({ weight, source }) => ({
    family: DEFAULT_THEME.font,
    name: "masthead-default",
    weight,
    style: "normal",
    ranges,
    source,
  })));
}

export function covers({ ranges }: Pick<Face, "ranges">, code: number): boolean {
  return !ranges || ranges.some(([first, last]) => first <= code && code <= last);
}

export function isFamily(face: Face, family: string): boolean {
  return isSameFamily(face.family, family);
}

/**
 * Picks the few files that one card needs: a Japanese family alone has over a hundred subsets.
 * A package's stated ranges only narrow the search, since they claim characters that it lacks.
 */
export function chooseFonts(
  configured: readonly Face[],
  demand: Demand,
  load: (face: Face) => Face,
): Choice {
  const usable = closestFaces(configured, demand);
  const named = demand.families.map((family) => usable.filter((face) => isFamily(face, family)));
  const fallbacks = [
    ...defaultFaces(),
    ...hanFamilies(demand).flatMap((native) => usable.filter(({ family }) => native.test(family))),
    ...usable,
  ];
  const names = new Set<string>();
  const missing: string[] = [];

  for (const character of new Set(demand.characters)) {
    const code = character.codePointAt(0) as number;
    // Find a font for the character in each named family and in the fallbacks, since it is not
    // known here which text uses which family.
    const found = [...named, fallbacks].flatMap(
      (faces) => faces.find((face) => covers(face, code) && covers(load(face), code)) ?? [],
    );
    for (const face of found) names.add(face.name);
    if (!found.length && !/[\s\p{C}\p{Default_Ignorable_Code_Point}]/u.test(character))
      missing.push(character);
  }
  // The card's own family goes first, since an engine uses the first font for text whose family it
  // does not have.
  const faces = [...new Set([...(named[0] ?? []), ...fallbacks])].filter(
    (face) => names.has(face.name) || defaultFaces().includes(face),
  );
  return { faces, missing };
}

/**
 * The font families to prefer for Han characters, whose shapes differ between Chinese, Japanese and
 * Korean. With no locale, kana or hangul in the text decide.
 */
function hanFamilies({ locale, characters }: Demand): RegExp[] {
  const script = scriptOf(locale);
  if (script === "Hant")
    return /-(HK|MO)$/.test(`${locale}`) ? [/\bHK\b/, /\bTC\b/] : [/\b(TC|HK)\b/];
  if (script === "Hans") return [/\bSC\b/];
  if (script === "Jpan" || (script !== "Kore" && /[\u3040-\u30ff]/.test(characters)))
    return [/\bJP\b/];
  if (script === "Kore" || /[\uac00-\ud7af]/.test(characters)) return [/\bKR\b/];
  return [/\b(SC|TC|HK)\b/];
}

/** Of each subset, the files nearest to the weights in use. */
function closestFaces(faces: readonly Face[], { weights, italic }: Demand): Face[] {
  const groups = new Map<string, Face[]>();
  for (const face of faces) {
    const key = `${face.name} ${face.style}`;
    if (italic || face.style === "normal" || typeof face.source !== "string")
      groups.set(key, [...(groups.get(key) ?? []), face]);
  }
  return [...groups.values()].flatMap((group) => [
    ...new Set(
      weights.map((weight) =>
        group.reduce((best, face) =>
          distance(face, weight) < distance(best, weight) ? face : best,
        ),
      ),
    ),
  ]);
}

function distance(face: Face, weight: number): number {
  return face.isVariable ? 0 : Math.abs((face.weight ?? 400) - weight);
}
