import { walk, type SceneNode } from "../../card/scene/scene.js";
import { chooseFonts, isFamily, type Demand } from "./choose-fonts.js";
import { findEmoji, splitEmoji, type ReadEmoji } from "./emoji.js";
import type { Face, LoadedFace } from "./face.js";
import { describeMissing } from "./missing-glyphs.js";

export interface PreparedText {
  faces: LoadedFace[];
  /** SVG images by emoji. */
  emoji: Map<string, Uint8Array>;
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

/** Finds the fonts and emoji for a tree's text, and points its `fontFamily` styles at those fonts. */
export async function prepareText(
  tree: SceneNode,
  configured: readonly Face[],
  readEmoji: ReadEmoji,
  load: (face: Face) => LoadedFace,
): Promise<PreparedText> {
  // The ellipsis is for clamped lines.
  const demand: Demand = { characters: "…", families: [], weights: [400, 700], italic: false };
  const emoji = new Map<string, Uint8Array>();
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

  await Promise.all(
    [...wanted].map(async (sign) => {
      const svg = await findEmoji(sign, readEmoji);
      if (svg) emoji.set(sign, svg);
      else demand.characters += sign;
    }),
  );

  const { faces, missing } = chooseFonts(configured, demand, load);
  // An emoji that nothing can draw would be a box.
  const lost = [...wanted].filter(
    (sign) => !emoji.has(sign) && missing.some((character) => sign.includes(character)),
  );
  walk(tree, ({ props }) => {
    const { style } = props;
    if (lost.length) props.children = props.children.map((child) => without(child, lost));
    if (!style.fontFamily) return;
    const named = familiesOf(style.fontFamily).flatMap((family) =>
      faces.filter((face) => isFamily(face, family)),
    );
    style.fontFamily = [...new Set([...named, ...faces].map(({ name }) => `"${name}"`))].join(", ");
  });
  return {
    faces: faces.map(load),
    emoji,
    lacksEmoji: emoji.size < wanted.size,
    warnings: missing.length ? [describeMissing(missing)] : [],
  };
}

function without<Child>(child: Child, signs: string[]): Child | string {
  if (typeof child !== "string") return child;
  return splitEmoji(child)
    .filter((part) => !signs.includes(part))
    .join("");
}

function familiesOf(value: unknown): string[] {
  return typeof value === "string"
    ? value.split(",").map((family) => family.trim().replace(/^["']|["']$/g, ""))
    : [];
}
