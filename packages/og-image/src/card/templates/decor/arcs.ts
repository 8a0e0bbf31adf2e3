import type { CSSProperties } from "react";
import { isPlainColour, mix, translucent } from "../../colour.js";
import { WASH } from "../../palette.js";
import type { Look } from "../look.js";
import { inside, placed, rounded, type Decor } from "./decor.js";

/** Text stays this far from the corner. */
const STRONG = 285;

/** From the outside in: each ring's radius, and how much of the colour it adds. Text may lie on the first two. */
const RINGS = [
  [540, 0.4 * WASH],
  [400, 0.6 * WASH],
  [STRONG, 0.22],
  [195, 0.45],
] as const;
const CORE = 115;

/** Rings of the site's colour, which spread from a corner and fade. */
export function arcs(look: Look, isCentered: boolean): Decor {
  const { size, px, isWide, background: ground } = look;
  if (isCentered) {
    const scale = isWide ? 0.9 : 0.5;
    const [across, down] = [px(isWide ? 32 : 56), px(isWide ? 52 : STRONG * scale)];
    return {
      ground,
      shapes: [...rings(look, "first", scale), ...rings(look, "last", scale)],
      stage: inside(look, { top: down, end: across, bottom: down, start: across }),
    };
  }
  const shapes = rings(look, "last", 1);
  const [start, clear] = [px(72), px(STRONG)];
  if (isWide)
    return {
      ground,
      shapes,
      stage: inside(look, { top: px(56), end: clear, bottom: px(52), start }),
    };
  const area = inside(look, { top: size.height - px(116), end: clear, bottom: px(68), start });
  return {
    ground,
    shapes,
    stage: inside(look, { top: start, end: start, bottom: clear, start }),
    band: { area, color: look.accentText },
  };
}

function rings(look: Look, corner: "first" | "last", scale: number): CSSProperties[] {
  const { size, px } = look;
  function quarter(length: number, background: string): CSSProperties {
    const radius = px(length * scale);
    const [start, top] = corner === "first" ? [0, 0] : [size.width - radius, size.height - radius];
    return {
      ...placed(look, { start, top, width: radius, height: radius }),
      ...rounded(look, corner === "first" ? [0, 0, radius, 0] : [radius, 0, 0, 0]),
      background,
    };
  }
  // Opaque rings are quicker to paint, but would hide a gradient.
  const isPlain = isPlainColour(look.background);
  let beneath = look.paper;
  const outer = RINGS.map(([length, share]) => {
    beneath = mix(beneath, look.ornament, share);
    return quarter(length, isPlain ? beneath : translucent(look.ornament, share));
  });
  return [...outer, quarter(CORE, look.solid)];
}
