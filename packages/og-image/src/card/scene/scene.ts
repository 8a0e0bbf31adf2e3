import type { Size } from "../size.js";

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

/** @inline */
export type Fit = "cover" | "contain" | "fill";

/** An image and how it is drawn. The tree refers to it as `photoRef(index)`. */
export interface PhotoSlot {
  src: string;
  /** The most that it is likely to take, in pixels, as far as the template says. */
  width?: number;
  height?: number;
  /** `none` is for whatever depends on the image's own size. */
  fit: Fit | "none";
  /** Layout cannot change its box, and it is centred there, so it can be cropped beforehand. */
  isFixed?: boolean;
  blur?: number;
  /** A logo does not make the card a JPEG. */
  logo?: boolean;
}

export interface Scene {
  tree: SceneNode;
  photos: PhotoSlot[];
  size: Size;
  locale?: string;
  /** What in the template has no effect. */
  warnings: string[];
}

/** The `data-fit` of a title, which is given the largest font size at which it fits. In pixels. */
export interface FitRule {
  width: number;
  height: number;
  largest: number;
  smallest: number;
  /** Down to this size it leaves room for up to two lines of the sibling that has `data-rest`. */
  comfortable: number;
}

/** The `data-backdrop` of a box around a photo: the colours for a dark cut-out, and for a light one. */
export type Backdrops = [string, string];

export function photoRef(index: number): string {
  return `masthead-photo:${index}`;
}

/** The slot that an element's `src` refers to. */
export function slotOf<Slot>(slots: readonly Slot[], src: unknown): Slot | undefined {
  return slots.find((_, index) => photoRef(index) === src);
}

export const PHOTO_REF: RegExp = /masthead-photo:(\d+)/g;

/** Visits every element that is laid out. What is inside `<svg>` is an image, not text. */
export function walk(node: SceneNode, visit: (node: SceneNode) => void): void {
  visit(node);
  if (node.type === "svg") return;
  for (const child of node.props.children) if (typeof child !== "string") walk(child, visit);
}
