import { quote } from "../../base/errors.js";
import { walk, type SceneNode } from "../../card/scene/scene.js";
import type { Job } from "../renderer.js";
import { chooseFonts, defaultFaces, isFamily, type Demand } from "./choose-fonts.js";
import { findEmoji, splitEmoji, type ReadEmoji } from "./emoji.js";
import type { Face, LoadedFace } from "./face.js";
import { describeMissing } from "./missing-glyphs.js";
import { markWordBreaks } from "./word-breaks.js";

export interface PreparedText {
  faces: LoadedFace[];
  /** SVG images by emoji. */
  emoji: Map<string, Uint8Array>;
  /** The font weights in use. */
  weights: number[];
  /** No font has some letter, so words are missing. */
  lacksLetters: boolean;
  /** Some emoji has no image. */
  lacksEmoji: boolean;
  warnings: string[];
}

const TAILWIND_WEIGHTS = [
  "thin",
  "extralight",
  "light",
  "normal",
  "medium",
  "semibold",
  "bold",
  "extrabold",
  "black",
];

/**
 * Finds the fonts and emoji for a card's text, and points its `fontFamily` styles at those fonts.
 * It also marks word breaks in scripts that have no spaces, and removes characters that no font
 * has, which would be drawn as boxes.
 */
export async function prepareText(
  { tree, locale }: Job,
  configured: readonly Face[],
  readEmoji: ReadEmoji,
  load: (face: Face) => LoadedFace,
): Promise<PreparedText> {
  const { demand, wanted } = readText(tree, locale);
  // Clamped lines need an ellipsis, and soft hyphens need a hyphen.
  demand.characters = `…-${demand.characters}`;
  const emoji = new Map<string, Uint8Array>();
  await Promise.all(
    [...wanted].map(async (sign) => {
      const svg = await findEmoji(sign, readEmoji);
      if (svg) emoji.set(sign, svg);
      else demand.characters += sign;
    }),
  );

  const { faces, missing } = chooseFonts(configured, demand, load);
  removeCharacters(tree, missing, emoji);
  const unknownFamilies = new Set<string>();
  walk(tree, ({ props }) => {
    const { style } = props;
    props.children = props.children.map((child) =>
      typeof child === "string" ? markWordBreaks(child) : child,
    );
    if (!style.fontFamily) return;
    const families = familiesOf(style.fontFamily);
    if (!families.some((family) => isKnownFamily(family, configured)))
      unknownFamilies.add(families.join(", "));
    // The app's own font comes before the built-in one of the same name.
    const ownFirst = [...faces.filter((face) => configured.includes(face)), ...faces];
    const named = families.flatMap((family) => ownFirst.filter((face) => isFamily(face, family)));
    style.fontFamily = [...new Set([...named, ...faces].map(({ name }) => `"${name}"`))].join(", ");
  });
  return {
    faces: faces.map(load),
    emoji,
    weights: demand.weights,
    lacksLetters: /\p{L}/u.test(missing.join("")),
    lacksEmoji: emoji.size < wanted.size,
    warnings: [
      ...(missing.length ? [describeMissing(missing)] : []),
      ...[...unknownFamilies].map(
        (family) =>
          `The font ${quote(family)} is not among \`fonts\`, so "${demand.families[0]}" is used.`,
      ),
    ],
  };
}

/** What a tree's text asks of the fonts, and the emoji in it. */
export function readText(
  tree: SceneNode,
  locale?: string,
): { demand: Demand; wanted: Set<string> } {
  const demand: Demand = {
    characters: "",
    families: [],
    weights: [400, 700],
    italic: false,
    locale,
  };
  const wanted = new Set<string>();
  let changesCase = false;

  walk(tree, ({ type, props: { style, tw = "", children } }) => {
    demand.families.push(...familiesOf(style.fontFamily));
    const weight =
      Number(style.fontWeight) ||
      100 * (1 + TAILWIND_WEIGHTS.findIndex((name) => tw.includes(`font-${name}`)));
    if (weight) demand.weights.push(weight);
    demand.italic ||=
      style.fontStyle === "italic" || tw.includes("italic") || type === "i" || type === "em";
    changesCase ||= !!style.textTransform || /case|capitalize/.test(tw);
    for (const child of children) {
      if (typeof child !== "string") continue;
      splitEmoji(child).forEach((part, index) =>
        index % 2 ? wanted.add(part) : (demand.characters += part),
      );
    }
  });
  if (changesCase)
    demand.characters += demand.characters.toUpperCase() + demand.characters.toLowerCase();
  return { demand, wanted };
}

/** @param emoji Those that have an image, and so stay whole. */
export function removeCharacters(
  tree: SceneNode,
  characters: string[],
  emoji: ReadonlyMap<string, unknown>,
): void {
  if (!characters.length) return;
  const lost = new Set(characters);
  const drawable = (text: string): string =>
    splitEmoji(text)
      .map((part) =>
        emoji.has(part) ? part : [...part].filter((sign) => !lost.has(sign)).join(""),
      )
      .join("");
  walk(tree, ({ props }) => {
    props.children = props.children.map((child) =>
      typeof child === "string" ? drawable(child) : child,
    );
  });
}

/** `sans-serif` and its like ask for no font in particular. */
function isKnownFamily(family: string, configured: readonly Face[]): boolean {
  return (
    /^(sans-serif|system-ui|inherit)$/i.test(family) ||
    [...defaultFaces(), ...configured].some((face) => isFamily(face, family))
  );
}

export function familiesOf(value: unknown): string[] {
  return typeof value === "string"
    ? value.split(",").map((family) => family.trim().replace(/^["']|["']$/g, ""))
    : [];
}
