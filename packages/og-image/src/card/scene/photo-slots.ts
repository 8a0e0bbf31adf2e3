import type { Size } from "../size.js";
import type { PhotoSlot, SceneNode } from "./scene.js";

// How large an image will be, as far as a template's styles tell before layout.

type Sizing = Omit<PhotoSlot, "src">;

/** What lets layout change a box whose sides are stated. */
const ELASTIC =
  /^(flex$|flexGrow|flexBasis|(min|max)(Width|Height)|padding|border(?!.*Radius)|transform|scale|aspectRatio|objectPosition)/;

export function imageSizing({ props }: SceneNode, card: Size): Sizing {
  const { style, tw } = props;
  const [width, height] = (["width", "height"] as const).map((side) => {
    const [, name] = new RegExp(`(?:^| )(?:${side[0]}|size)-(\\S+)`).exec(tw ?? "") ?? [];
    const fromClass =
      name && (/^[\d.]+$/.test(name) ? Number(name) * 4 : name.replace(/^\[|\]$/g, ""));
    return `${style[side] ?? fromClass ?? props[side]}`;
  }) as [string, string];
  const fit = `${style.objectFit ?? "fill"}`;
  return {
    width: pixels(width, card.width),
    height: pixels(height, card.height),
    fit: fit === "cover" || fit === "contain" || fit === "fill" ? fit : "none",
    isFixed:
      [width, height].every((side) => /^[1-9][\d.]*(px)?$/.test(side)) &&
      style.flexShrink === 0 &&
      !tw &&
      !Object.keys(style).some((name) => ELASTIC.test(name)),
    blur: Number(props["data-blur"]) || undefined,
    logo: "data-logo" in props || undefined,
  };
}

/** @param at Where in `css`, a list of layers, the image's URL stands. */
export function layerSizing(
  { props }: SceneNode,
  name: string,
  css: string,
  at: number,
  card: Size,
): Sizing {
  const index = layersOf(css.slice(0, at)).length - 1;
  const sizes = layersOf(
    `${props.style[name.startsWith("background") ? "backgroundSize" : "maskSize"] ?? ""}`,
  );
  const size =
    sizes[index % sizes.length] ||
    /\/\s*(.*)/.exec(layersOf(css)[index] ?? "")?.[1] ||
    /\bbg-(cover|contain)/.exec(props.tw ?? "")?.[1];
  if (!size || /^auto( auto)?$/.test(size)) return { fit: "none" };
  const [width = "", height = ""] = size.split(/\s+/);
  return { fit: "cover", width: pixels(width, card.width), height: pixels(height, card.height) };
}

/** Split at the commas between layers, with the arguments of functions left out. */
function layersOf(css: string): string[] {
  let depth = 0;
  let outside = "";
  for (const character of css) {
    if (character === "(") depth++;
    else if (character === ")") depth--;
    else if (!depth) outside += character;
  }
  return outside.split(",").map((layer) => layer.trim());
}

/** @param whole What a percentage is at most of. */
function pixels(length: string, whole: number): number | undefined {
  const [, number, unit] = /^([\d.]+)(px|rem|%)?$/.exec(length) ?? [];
  const side = Number(number) * (unit === "rem" ? 16 : unit === "%" ? whole / 100 : 1);
  return side >= 1 ? side : undefined;
}
