import type { Size } from "../size.js";
import { walk, type SceneNode } from "./scene.js";

// CSS paints a positioned box over all boxes that are not positioned, whatever their order. A template
// that starts with an absolute background would lose its words under it, so they are positioned too.

const OFFSETS = ["top", "right", "bottom", "left", "inset"];
const COLOUR = /#[\da-f]{3,8}\b|(?:rgb|hsl)a?\([^)]*\)|[a-z][a-z-]*\(?/gi;
/** The words in a gradient that are no colours. */
const GRADIENT_WORD =
  /gradient\($|^(to|at|top|right|bottom|left|center|circle|ellipse|deg|turn|px|r?em|(closest|farthest)-\w+|none|transparent)$/i;
/** Text can be read through a box that is at most this opaque. */
const FAINT = 0.5;

/** Lets text show over the absolute boxes that come before it. Where nothing overlaps, no pixel changes. */
export function uncoverText(tree: SceneNode, size: Size, warn: (message: string) => void): void {
  let isAfterCover = false;

  function visit({ props }: SceneNode): void {
    let hasBackdrop = false;
    props.children = props.children.map((child) => {
      if (typeof child === "string")
        return hasBackdrop && child.trim()
          ? raise({ type: "span", props: { style: {}, children: [child] } })
          : child;

      if (isAbsolute(child)) {
        const own = zIndexOf(child);
        if (own >= 0 && paints(child)) {
          isAfterCover = true;
          hasBackdrop ||= fillsParent(child, size);
          if (own > 0 && fillsParent(child, size) && hasTextBelow(props.children, child))
            warn(
              "A box with a `zIndex` covers a template's text. Give the text a higher `zIndex`.",
            );
        }
        return visitPositioned(child);
      }
      if (isPositioned(child)) return visitPositioned(child);
      // A box with a background of its own is raised only over a backdrop: it would hide a badge.
      const mayRise = isAfterCover && (hasBackdrop || !paints(child));
      if (mayRise && hasLooseText(child) && !hasAbsolute(child)) return raise(child);
      if (child.type !== "svg") visit(child);
      return child;
    });
  }

  /** What is inside a positioned box is painted with it, after all that came before. */
  function visitPositioned(node: SceneNode): SceneNode {
    const outer = isAfterCover;
    isAfterCover = false;
    if (node.type !== "svg") visit(node);
    isAfterCover ||= outer;
    return node;
  }

  visit(tree);
}

function raise(node: SceneNode): SceneNode {
  const { props } = node;
  // Offsets had no effect on it, and must not start to have one.
  for (const side of OFFSETS) Reflect.deleteProperty(props.style, side);
  props.tw &&= props.tw.replace(/(^| )-?(top|right|bottom|left|inset)-\S+/g, "").trim();
  props.style.position = "relative";
  return node;
}

function positionOf({ props: { style, tw = "" } }: SceneNode): string {
  return `${style.position ?? /(?:^| )(absolute|fixed|relative|sticky)(?= |$)/.exec(tw)?.[1] ?? "static"}`;
}

function isAbsolute(node: SceneNode): boolean {
  return /absolute|fixed/.test(positionOf(node));
}

function isPositioned(node: SceneNode): boolean {
  return positionOf(node) !== "static";
}

function zIndexOf({ props: { style, tw = "" } }: SceneNode): number {
  const [, sign = "", value = 0] = /(?:^| )(-?)z-\[?(-?\d+)/.exec(tw) ?? [];
  return Number(style.zIndex ?? `${sign}${value}`) || 0;
}

function some(tree: SceneNode, test: (node: SceneNode) => boolean): boolean {
  let found = false;
  walk(tree, (node) => void (found ||= test(node)));
  return found;
}

function hasAbsolute(tree: SceneNode): boolean {
  return some(tree, isAbsolute);
}

function hasText(tree: SceneNode): boolean {
  return some(tree, ({ props }) =>
    props.children.some((child) => typeof child === "string" && child.trim() !== ""),
  );
}

/** Text that is not inside a positioned box, and so is painted under all of those. */
function hasLooseText(node: SceneNode): boolean {
  if (isPositioned(node) || node.type === "svg") return false;
  return node.props.children.some((child) =>
    typeof child === "string" ? child.trim() !== "" : hasLooseText(child),
  );
}

function hasTextBelow(siblings: SceneNode["props"]["children"], cover: SceneNode): boolean {
  return siblings.slice(siblings.indexOf(cover) + 1).some((sibling) => {
    if (typeof sibling === "string") return sibling.trim() !== "";
    return hasText(sibling) && !some(sibling, (node) => zIndexOf(node) >= zIndexOf(cover));
  });
}

/** Whether a box, or one inside it, draws something that text cannot be read through. */
function paints({ type, props: { style, tw = "", children } }: SceneNode): boolean {
  const percent = /(?:^| )opacity-(\d+)/.exec(tw)?.[1] ?? 100;
  if (Number(style.opacity ?? Number(percent) / 100) <= FAINT) return false;
  if (type === "img" || type === "svg" || /(^| )bg-(?!transparent)/.test(tw)) return true;
  const background = [style.background, style.backgroundColor, style.backgroundImage].join(" ");
  const colours = (background.match(COLOUR) ?? []).filter((word) => !GRADIENT_WORD.test(word));
  return (
    colours.some((colour) => alphaOf(colour) > FAINT) ||
    children.some((child) => typeof child !== "string" && paints(child))
  );
}

function alphaOf(colour: string): number {
  const hex = /^#(?:[\da-f]{6}([\da-f]{2})|[\da-f]{3}([\da-f]))$/i.exec(colour);
  if (hex) return parseInt(hex[1] ?? `${hex[2]}${hex[2]}`, 16) / 255;
  const [, alpha = "1", percent] = /(?:\/|,[^,]+,[^,]+,)\s*([\d.]+)(%?)\s*\)$/.exec(colour) ?? [];
  return Number(alpha) / (percent ? 100 : 1);
}

/** As far as its styles tell before layout. */
function fillsParent({ props }: SceneNode, card: Size): boolean {
  const { style, tw = "" } = props;
  const isZero = (value: unknown): boolean => parseFloat(`${value}`) === 0;
  if (isZero(style.inset) || /(^| )(inset-0|size-full)( |$)/.test(tw)) return true;

  function spans(side: "width" | "height", start: string, end: string): boolean {
    const length = `${style[side] ?? props[side]}`;
    return (
      /^100(%|v[wh])$/.test(length) ||
      parseFloat(length) >= card[side] ||
      new RegExp(`(^| )${side[0]}-(full|screen)( |$)`).test(tw) ||
      (isZero(style[start]) && isZero(style[end]))
    );
  }
  return spans("width", "left", "right") && spans("height", "top", "bottom");
}
