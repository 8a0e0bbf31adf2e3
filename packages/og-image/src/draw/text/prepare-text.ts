import { walk } from "../../card/scene/scene.js";
import type { Job } from "../renderer.js";
import { chooseFonts, isFamily, type Demand } from "./choose-fonts.js";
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
 * Finds the fonts and emoji for a card's text, and points its `fontFamily` styles at those fonts. In the
 * text it marks where words end, and leaves out what nothing can draw, which would be a box.
 */
export async function prepareText(
  { tree, locale }: Job,
  configured: readonly Face[],
  readEmoji: ReadEmoji,
  load: (face: Face) => LoadedFace,
): Promise<PreparedText> {
  // For clamped lines, and for soft hyphens.
  const demand: Demand = {
    characters: "…-",
    families: [],
    weights: [400, 700],
    italic: false,
    locale,
  };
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
  const lost = new Set(missing);
  const drawable = (text: string): string =>
    splitEmoji(text)
      .map((part) =>
        emoji.has(part) ? part : [...part].filter((sign) => !lost.has(sign)).join(""),
      )
      .join("");
  walk(tree, ({ props }) => {
    const { style } = props;
    props.children = props.children.map((child) =>
      typeof child === "string" ? markWordBreaks(lost.size ? drawable(child) : child) : child,
    );
    if (!style.fontFamily) return;
    const named = familiesOf(style.fontFamily).flatMap((family) =>
      faces.filter((face) => isFamily(face, family)),
    );
    style.fontFamily = [...new Set([...named, ...faces].map(({ name }) => `"${name}"`))].join(", ");
  });
  return {
    faces: faces.map(load),
    emoji,
    weights: demand.weights,
    lacksLetters: /\p{L}/u.test(missing.join("")),
    lacksEmoji: emoji.size < wanted.size,
    warnings: missing.length ? [describeMissing(missing)] : [],
  };
}

function familiesOf(value: unknown): string[] {
  return typeof value === "string"
    ? value.split(",").map((family) => family.trim().replace(/^["']|["']$/g, ""))
    : [];
}
