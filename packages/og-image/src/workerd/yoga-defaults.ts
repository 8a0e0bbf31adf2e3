import { walk, type SceneNode, type Style } from "../card/scene/scene.js";

// @vercel/og lays out with Yoga, and Takumi as a browser does. These styles bring Takumi close to Yoga.

/** The box that @vercel/og puts an element in. */
const ROOT: Style = {
  width: "100%",
  height: "100%",
  flexWrap: "wrap",
  alignItems: "flex-start",
  alignContent: "flex-start",
  overflow: "hidden",
};

/** @param families The template's fonts. The first is for text that names none of them. */
export function addYogaDefaults(tree: SceneNode, families: string[]): void {
  Object.assign(tree.props.style, ROOT, { fontFamily: `"${families[0]}"` });
  const known = families.map((family) => family.toLowerCase());

  walk(tree, (node) => {
    const { props } = node;
    const { style, tw = "" } = props;
    const hasClass = (pattern: string): boolean => new RegExp(`(^| )-?(${pattern})( |$)`).test(tw);
    const isImage = node.type === "img" || node.type === "svg";

    style.boxSizing ??= "border-box";
    if (!hasClass("absolute")) style.position ??= "relative";
    // Boxes are painted in their order alone.
    delete style.zIndex;
    props.tw &&= tw.replace(/(^| )-?z-\S+/g, "");
    if (style.display !== "none" && !hasClass("hidden") && !isImage) addDisplay(node);

    // In Yoga a box may be smaller than its content, and is measured within the room that it has.
    if (!hasClass("min-w-\\S+")) style.minWidth ??= 0;
    if (!hasClass("min-h-\\S+")) style.minHeight ??= 0;

    const named = `${style.fontFamily}`.split(",").map((name) => name.replace(/["']/g, "").trim().toLowerCase());
    if (style.fontFamily && !named.some((name) => known.includes(name))) style.fontFamily = tree.props.style.fontFamily;
  });
}

function addDisplay({ props: { style, tw = "", children } }: SceneNode): void {
  if (style.display === "contents") return;
  const isText = children.length === 1 && typeof children[0] === "string";
  // Takumi clamps the lines of a block alone.
  const isClamped = style.lineClamp ?? style.WebkitLineClamp ?? style.textOverflow;
  const isAligned = style.justifyContent ?? style.alignItems ?? /(^| )(justify|items)-/.exec(tw);
  style.display = isText && (isClamped || !isAligned) ? "block" : "flex";
}
