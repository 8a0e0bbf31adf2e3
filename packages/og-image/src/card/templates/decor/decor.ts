import type { CSSProperties } from "react";
import type { Look } from "../look.js";

/** A box, measured from the top and from the side where the card's lines start. */
export interface Area {
  start: number;
  top: number;
  width: number;
  height: number;
}

/** One of the theme's looks, laid out for a card. */
export interface Decor {
  /** The whole card's background. */
  ground: string;
  /** From the back to the front. They are flat, since a gradient makes a PNG large and slow to draw. */
  shapes: CSSProperties[];
  /** Where text can be read. */
  stage: Area;
  /** Where this look puts the domain. Without it, the domain goes at the foot of the stage. */
  band?: { area: Area; color: string };
}

/** Corner radii, clockwise from the top corner at which lines start. */
export type Corners = readonly [number, number, number, number];

/** A box's position, mirrored on a right-to-left card. */
export function placed({ direction, size }: Look, { start, ...box }: Area): CSSProperties {
  const left = direction === "rtl" ? size.width - start - box.width : start;
  return { position: "absolute", display: "flex", left, ...box };
}

export function rounded({ direction }: Look, corners: Corners): CSSProperties {
  const [first, second, third, fourth] = corners;
  const radii = direction === "rtl" ? [second, first, fourth, third] : corners;
  return { borderRadius: radii.map((radius) => `${radius}px`).join(" ") };
}

/** The card without a margin on each side. */
export function inside(
  { size }: Look,
  margins: { top: number; end: number; bottom: number; start: number },
): Area {
  const { top, end, bottom, start } = margins;
  return { start, top, width: size.width - start - end, height: size.height - top - bottom };
}
