import type { Node } from "takumi-js/helpers";
import { fromJsx } from "takumi-js/helpers/jsx";
import { hasRightToLeft } from "../card/direction.js";
import type { SceneNode } from "../card/scene/scene.js";
import type { Measurer, Run } from "./engine.js";
import type { Job } from "./renderer.js";
import { splitEmoji } from "./text/emoji.js";
import type { PreparedText } from "./text/prepare-text.js";

// What Takumi's native and WebAssembly builds share.

export interface TakumiImage {
  src: string;
  data: Uint8Array;
  cache?: "none";
}

interface Options {
  width: number;
  height: number;
  lang?: string;
  fontFamilies: string[];
  images: TakumiImage[];
}

interface Measured {
  width: number;
  height: number;
  children: Measured[];
  runs: Run[];
}

interface Takumi {
  registerFont(font: { name: string; data: Uint8Array; weight?: number; style: string }): unknown;
  measure(node: Node, options: Options): Promise<Measured>;
}

export interface TakumiCard extends Measurer {
  /** The arguments of `render`, for the card as it now stands. */
  build(): Promise<[Node, Options]>;
}

const registered = new WeakMap<Takumi, WeakSet<Uint8Array>>();

export async function openTakumi(
  takumi: Takumi,
  { tree, size, locale, response, format }: Job,
  { faces, emoji }: PreparedText,
  photos: Promise<TakumiImage[]>,
): Promise<TakumiCard> {
  const known = registered.get(takumi) ?? new WeakSet();
  registered.set(takumi, known);
  for (const { name, source, weight, isVariable, style } of faces) {
    if (!known.has(source))
      await takumi.registerFont({
        name,
        data: source,
        weight: isVariable ? undefined : weight,
        style,
      });
    known.add(source);
  }
  const keepsTransparency = response && !format;
  if (!keepsTransparency) tree.props.style.backgroundColor = "#fff";

  async function convert(root: SceneNode, images: TakumiImage[]): Promise<[Node, Options]> {
    const { node } = await fromJsx(toElement(root, emoji, false) as Parameters<typeof fromJsx>[0]);
    const signs = [...emoji].map(([sign, data]) => ({ src: emojiRef(sign), data }));
    const fontFamilies = [...new Set(faces.map(({ name }) => name))];
    return [node, { ...size, lang: locale, fontFamilies, images: [...signs, ...images] }];
  }
  const runsOf = ({ runs, children }: Measured): Run[] => [...runs, ...children.flatMap(runsOf)];

  return {
    build: async () => convert(tree, await photos),
    boxes: async (row) => (await takumi.measure(...(await convert(row, [])))).children,
    runs: async (root) => runsOf(await takumi.measure(...(await convert(root, await photos)))),
  };
}

function emojiRef(sign: string): string {
  return `masthead-emoji:${encodeURIComponent(sign)}`;
}

function toElement(
  { type, props }: SceneNode,
  emoji: Map<string, Uint8Array>,
  inheritsRtl: boolean,
): unknown {
  const direction = props.style.direction ?? props.dir;
  const isRtl = direction ? direction === "rtl" : inheritsRtl;
  const isColumn = /column|\bflex-col/.test(`${props.style.flexDirection} ${props.tw}`);
  const children = props.children.flatMap((child) => {
    if (typeof child !== "string")
      return toElement(isColumn ? withinColumn(child) : child, emoji, isRtl);
    const text = keepSpaces(child, isRtl);
    if (!emoji.size) return text;
    // Takumi loses all of a clamped text whose last line holds only images, so an invisible character follows them.
    const parts = splitEmoji(text).map((part) =>
      emoji.has(part)
        ? {
            type: "img",
            props: {
              src: emojiRef(part),
              style: {
                display: "inline-block",
                width: "1em",
                height: "1em",
                verticalAlign: "-0.12em",
              },
            },
          }
        : part || "\u200b",
    );
    // In a flex box each part would be an item of its own, and the text could not wrap as one.
    const isFlex = /flex|grid/.test(`${props.style.display} ${props.tw}`);
    return isFlex && parts.length > 1 ? { type: "div", props: { children: parts } } : parts;
  });
  // Takumi has Tailwind 4's name for a gradient.
  const tw = props.tw?.replaceAll("bg-gradient-to-", "bg-linear-to-");
  return { type, props: { ...props, tw, children: children.length > 1 ? children : children[0] } };
}

/** In a column that does not stretch it, Takumi lets a flex box grow as wide as its text on one line. */
function withinColumn({ type, props }: SceneNode): SceneNode {
  const { style, tw = "" } = props;
  const isFlex = /flex/.test(`${style.display} ${tw}`);
  const isSized = style.width ?? style.position ?? /(^| )(w-|max-w-|size-|absolute)/.test(tw);
  return {
    type,
    props: isFlex && !isSized ? { ...props, style: { maxWidth: "100%", ...style } } : props,
  };
}

/**
 * Works around a Takumi bug. When a line breaks inside words that run against the paragraph's
 * direction, Takumi drops a space between those words instead of the one at the break. So their
 * spaces become no-break spaces, which it keeps, each followed by a zero-width space, where the
 * line can still break.
 */
function keepSpaces(text: string, isRtl: boolean): string {
  if (!isRtl && !hasRightToLeft(text)) return text;
  return text.replace(
    /(?<=(\p{L})[^\p{L}]{0,20}) (?=[^\p{L}]{0,20}(\p{L}))/gu,
    (space, before: string, after: string) =>
      hasRightToLeft(before) !== isRtl && hasRightToLeft(after) !== isRtl ? "\u00a0\u200b" : space,
  );
}
