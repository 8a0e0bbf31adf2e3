import type { SceneNode, Style } from "../card/scene/scene.js";
import { familiesOf } from "../draw/text/prepare-text.js";

// @vercel/og lays out with Yoga, and Takumi as a browser does. These styles bring Takumi close to it.

/** The box that @vercel/og puts an element in. It never makes a bold or italic of a font that has none. */
const ROOT: Style = {
  width: "100%",
  height: "100%",
  display: "flex",
  flexWrap: "wrap",
  alignItems: "flex-start",
  alignContent: "flex-start",
  overflow: "hidden",
  fontSynthesis: "none",
};

/** Margins above and below. satori takes them as a share of the parent's font size, and not of the element's. */
const MARGINS: Record<string, number | undefined> = {
  p: 1,
  h1: 1.34,
  h2: 1.245,
  h3: 1.17,
  h4: 1.33,
};

/** @param families The template's fonts. The first is for text that names none of them. */
export function addYogaDefaults(tree: SceneNode, families: string[]): void {
  const fontFamily = `"${families[0]}"`;
  const known = families.map((family) => family.toLowerCase());

  function visit(node: SceneNode, parentFontSize: number): void {
    const { style, children } = node.props;
    addBoxStyles(node);
    addMargins(node, parentFontSize);
    const isKnown = familiesOf(style.fontFamily).some((name) => known.includes(name.toLowerCase()));
    if (style.fontFamily && !isKnown) style.fontFamily = fontFamily;
    if (node.type === "svg") return;

    const fontSize = Number(`${style.fontSize}`.replace(/px$/, "")) || parentFontSize;
    children.forEach((child, index) => {
      if (typeof child === "string") return;
      // satori paints boxes in their order, whatever their `position` and `zIndex`.
      child.props.style.zIndex = index;
      visit(child, fontSize);
    });
  }

  visit(tree, 16);
  Object.assign(tree.props.style, ROOT, { fontFamily });
}

function hasClass({ props: { tw = "" } }: SceneNode, pattern: string): boolean {
  return new RegExp(`(^| )-?(${pattern})( |$)`).test(tw);
}

function addBoxStyles(node: SceneNode): void {
  const { style, children } = node.props;
  style.boxSizing ??= "border-box";
  if (!hasClass(node, "absolute")) style.position ??= "relative";
  // In Yoga a box may be smaller than its content.
  if (!hasClass(node, "min-w-\\S+")) style.minWidth ??= 0;
  if (!hasClass(node, "min-h-\\S+")) style.minHeight ??= 0;

  const isSized =
    [node.props, style].some(({ width, height }) => width ?? height) || hasClass(node, "[wh]-\\S+");
  if (node.type === "img" && !isSized) style.width = "100%";

  const keepsDisplay = /none|contents/.test(`${style.display}`) || hasClass(node, "hidden");
  if (keepsDisplay || node.type === "img" || node.type === "svg") return;
  // Takumi aligns and clamps the lines of a block alone.
  const isText = children.length === 1 && typeof children[0] === "string";
  const isClamped = style.lineClamp ?? style.WebkitLineClamp ?? style.textOverflow;
  const isAligned =
    style.justifyContent ?? style.alignItems ?? hasClass(node, "(justify|items)-\\S+");
  style.display = isText && (isClamped || !isAligned) ? "block" : "flex";
}

function addMargins(node: SceneNode, parentFontSize: number): void {
  const { style } = node.props;
  const share = MARGINS[node.type];
  if (!share || style.margin !== undefined) return;
  if (!hasClass(node, "m[ty]?-\\S+")) style.marginTop ??= share * parentFontSize;
  if (!hasClass(node, "m[by]?-\\S+")) style.marginBottom ??= share * parentFontSize;
}
