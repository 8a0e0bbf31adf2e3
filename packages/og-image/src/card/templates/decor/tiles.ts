import type { CSSProperties } from "react";
import { translucent } from "../../colour.js";
import type { Look } from "../look.js";
import { inside, placed, rounded, type Corners, type Decor } from "./decor.js";

/** The corners are shares of the tile's side. A strength of 1 is the accent itself. */
type Tile = readonly [corners: Corners, strength: number];

const DISC: Corners = [0.5, 0.5, 0.5, 0.5];

/** The tiles along the card's edge. */
const OUTER: readonly Tile[] = [
  [[0, 0, 0, 1], 1],
  [DISC, 0.3],
  [[1, 0, 0, 0], 0.6],
  [[0, 0.5, 0.5, 0], 1],
];

/** The tiles between those and the words. */
const INNER: readonly Tile[] = [
  [[0, 0, 1, 0], 0.3],
  [[0.5, 0, 0.5, 0.5], 1],
  [[0, 1, 0, 0], 0.14],
  [[1, 0, 0, 0], 0.45],
];

/** Discs and quarter circles in shades of the site's colour, along an edge. */
export function tiles(look: Look, isCentered: boolean): Decor {
  const { size, px, isWide } = look;
  const [along, across] = isWide ? [size.height, size.width] : [size.width, size.height];
  const count = Math.max(4, Math.round(along / px(isCentered && !isWide ? 100 : 158)));
  const side = Math.ceil(along / count);

  /** A column on a wide card, and a row on others. */
  function strip(pattern: readonly Tile[], offset: number): CSSProperties[] {
    return Array.from({ length: count }, (_, index) => {
      const [[a, b, c, d], strength] = pattern[index % pattern.length] as Tile;
      const at = Math.min(index * side, along - side);
      const [start, top] = isWide ? [offset, at] : [at, offset];
      return {
        ...placed(look, { start, top, width: side, height: side }),
        ...rounded(look, [a * side, b * side, c * side, d * side]),
        background: strength === 1 ? look.solid : translucent(look.ornament, strength),
      };
    });
  }

  const inner = isCentered ? 0 : across - 2 * side;
  const [before, after] = isCentered ? [side + px(40), side + px(40)] : [px(72), 2 * side + px(52)];
  return {
    ground: look.background,
    shapes: [...strip(INNER, inner), ...strip(OUTER, across - side)],
    stage: inside(
      look,
      isWide
        ? { top: px(56), end: after, bottom: px(52), start: before }
        : { top: before, end: px(72), bottom: after, start: px(72) },
    ),
  };
}
