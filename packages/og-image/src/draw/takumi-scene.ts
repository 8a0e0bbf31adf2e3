import { fromJsx } from "takumi-js/helpers/jsx";
import type { Node } from "takumi-js/helpers";
import { splitEmoji } from "./text/emoji.js";
import type { LoadedFace } from "./text/face.js";
import { HEIGHT, WIDTH, type SceneNode } from "../card/scene/scene.js";

// What Takumi's native and WebAssembly builds share.

interface FontRegistry {
  registerFont(font: { name: string; data: Uint8Array; weight: number; style: string }): unknown;
}

export interface TakumiScene {
  node: Node;
  options: { width: number; height: number; fontFamilies: string[] };
  /** The emoji's images. The caller adds the photos. */
  images: Array<{ src: string; data: Uint8Array; cache?: "none" }>;
}

const registered = new WeakMap<FontRegistry, WeakSet<Uint8Array>>();

export async function toTakumi(
  renderer: FontRegistry,
  tree: SceneNode,
  fonts: LoadedFace[],
  emoji: Map<string, Uint8Array>,
): Promise<TakumiScene> {
  const known = registered.get(renderer) ?? new WeakSet();
  registered.set(renderer, known);
  for (const { name, source, weight, style } of fonts) {
    if (!known.has(source)) await renderer.registerFont({ name, data: source, weight, style });
    known.add(source);
  }

  tree.props.style.backgroundColor = "#fff";
  const { node } = await fromJsx(toElement(tree, emoji) as Parameters<typeof fromJsx>[0]);
  return {
    node,
    options: {
      width: WIDTH,
      height: HEIGHT,
      fontFamilies: [...new Set(fonts.map(({ name }) => name))],
    },
    images: [...emoji].map(([sign, data]) => ({ src: emojiRef(sign), data })),
  };
}

function emojiRef(sign: string): string {
  return `masthead-emoji:${encodeURIComponent(sign)}`;
}

function toElement({ type, props }: SceneNode, emoji: Map<string, Uint8Array>): unknown {
  const children = props.children.flatMap((child) => {
    if (typeof child !== "string") return toElement(child, emoji);
    if (!emoji.size) return child;
    const parts = splitEmoji(child).map((part) =>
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
        : part,
    );
    // In a flex box each part would be an item of its own, and the text could not wrap as one.
    const isFlex = /flex|grid/.test(`${props.style.display} ${props.tw}`);
    return isFlex && parts.length > 1 ? { type: "div", props: { children: parts } } : parts;
  });
  return { type, props: { ...props, children: children.length > 1 ? children : children[0] } };
}
