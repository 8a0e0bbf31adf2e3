export const WIDTH = 1200;
export const HEIGHT = 630;

export type Style = Record<string, string | number | undefined>;

/** An element as plain data, which can be hashed and sent to another process. */
export interface SceneNode {
  type: string;
  props: {
    style: Style;
    tw?: string;
    children: Array<SceneNode | string>;
    [attribute: string]: unknown;
  };
}

export type Fit = "cover" | "contain" | "fill";

/** An image and how it is drawn. The tree refers to it as `photoRef(index)`. */
export interface PhotoSlot {
  src: string;
  /** In pixels, where the template states them. */
  width?: number;
  height?: number;
  /** `outside` scales like `cover`, and leaves the cropping to the engine. */
  fit: Fit | "outside";
  blur?: number;
  /** A logo does not make the card a JPEG. */
  logo?: boolean;
}

export interface Scene {
  tree: SceneNode;
  photos: PhotoSlot[];
}

export function photoRef(index: number): string {
  return `masthead-photo:${index}`;
}

export const PHOTO_REF: RegExp = /masthead-photo:(\d+)/g;

/** Visits every element that is laid out. What is inside `<svg>` is an image, not text. */
export function walk(node: SceneNode, visit: (node: SceneNode) => void): void {
  visit(node);
  if (node.type === "svg") return;
  for (const child of node.props.children) if (typeof child !== "string") walk(child, visit);
}
