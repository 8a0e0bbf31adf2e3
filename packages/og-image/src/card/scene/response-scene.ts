import type { Size } from "../size.js";
import { claimPhotos } from "./claim-photos.js";
import { expand } from "./expand.js";
import { walk, type Scene, type SceneNode } from "./scene.js";

/** Gives the scene of one element, without the photos that could not be loaded. */
export type ResponseScene = (without: ReadonlySet<string>) => Scene;

/**
 * Runs the components of an `ImageResponse`'s element, once. Unlike a card it gets no styles of ours.
 * The scene's root only holds the element, and an engine gives it @vercel/og's own root's styles.
 */
export async function readElement(element: unknown, size: Size): Promise<ResponseScene> {
  const warnings = new Set<string>();
  const warn = (message: string): void => void warnings.add(message);
  const children = await expand(element, { flow: "set", keepsFragments: true, warn });
  const root: SceneNode = { type: "div", props: { style: {}, children } };

  return (without) => {
    const tree = copy(root);
    walk(tree, (node) => {
      if (node.type !== "img") return;
      const { src } = node.props;
      // satori would draw nothing for `width="256"`.
      for (const side of ["width", "height"])
        if (Number(node.props[side])) node.props[side] = Number(node.props[side]);
      // This is Yoga's default. Stated, it lets a photo be cropped while the rest is laid out.
      if (!node.props.tw && !node.props.style.flex) node.props.style.flexShrink ??= 0;
      if (!src) warn("An <img> has no `src`, so it is left out.");
      if (!src || without.has(`${src}`)) keepBox(node);
    });
    const photos = claimPhotos(tree, size, without, warn);
    return { tree, photos, size, warnings: [...warnings] };
  };
}

/** `structuredClone` would copy the text of each data URI too. */
function copy({ type, props }: SceneNode): SceneNode {
  const children = props.children.map((child) => (typeof child === "string" ? child : copy(child)));
  return { type, props: { ...props, style: { ...props.style }, children } };
}

/** An image that is left out still takes its room, so that nothing else moves. */
function keepBox(node: SceneNode): void {
  const { style, tw, width, height } = node.props;
  node.type = "div";
  node.props = { style, tw, children: [] };
  for (const [side, length] of Object.entries({ width, height }))
    if (length !== undefined) style[side] ??= length as string | number;
}
