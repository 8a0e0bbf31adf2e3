import type { CSSProperties } from "react";
import { isPlainColour, translucent } from "../../colour.js";
import type { Look } from "../look.js";
import { inside, placed, rounded, type Decor } from "./decor.js";

/** How opaque the sheets under the top one are, from the top down. */
const SHEETS_BELOW = [0.5, 0.22];

/** A stack of sheets on the site's colour, with the domain below them. */
export function frame(look: Look, isCentered: boolean): Decor {
  const { size, px, isWide } = look;
  const [edge, step, radius] = [px(28), px(30), px(28)];
  const stack = isWide ? SHEETS_BELOW : [];
  const end = edge + stack.length * step;
  const start = isCentered ? end : edge;
  // On a tall card the foot is outside the centre square.
  const hasBand = !!look.domain && !(isCentered && size.height > size.width);
  const foot = hasBand ? px(84) : edge;
  const sheet = inside(look, { top: edge, end, bottom: foot, start });

  /** What shows of the sheets below, at one side. */
  function edges(side: "start" | "end"): CSSProperties[] {
    return stack.map((opacity, index) => {
      const inset = (index + 1) * step;
      return {
        ...placed(look, {
          start: side === "end" ? size.width - end + index * step : start - inset,
          top: sheet.top + inset,
          width: step,
          height: sheet.height - 2 * inset,
        }),
        ...rounded(look, side === "end" ? [0, radius, radius, 0] : [radius, 0, 0, radius]),
        background: translucent(look.paper, opacity),
      };
    });
  }

  const [across, down] = [px(52), px(isWide ? 40 : 52)];
  const stage = inside(look, {
    top: edge + down,
    end: end + across,
    bottom: foot + down,
    start: start + across,
  });
  // A translucent colour would let the frame show through.
  const fill = isPlainColour(look.background) ? look.paper : look.background;
  return {
    ground: look.solid,
    shapes: [
      ...edges("end"),
      ...(isCentered ? edges("start") : []),
      { ...placed(look, sheet), borderRadius: radius, background: fill },
    ],
    stage,
    band: hasBand
      ? { area: { ...stage, top: size.height - foot, height: foot }, color: look.onSolid }
      : undefined,
  };
}
