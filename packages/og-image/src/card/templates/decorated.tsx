import type { ReactElement, ReactNode } from "react";
import { isPlainColour } from "../colour.js";
import type { Size } from "../size.js";
import { arcs } from "./decor/arcs.js";
import { placed, type Area } from "./decor/decor.js";
import { frame } from "./decor/frame.js";
import { tiles } from "./decor/tiles.js";
import { SMALL_TEXT, type Look } from "./look.js";
import { Line } from "./words.js";

const DECOR = { arcs, tiles, frame };

interface DecoratedProps {
  look: Look;
  /** All that is read stays in the centre square. */
  isCentered: boolean;
  /** Fills the room that the look and the domain leave. */
  children(room: Size): ReactNode;
}

/** A card with no photo: the theme's look, and the domain at its foot. */
export function Decorated({ look, isCentered, children }: DecoratedProps): ReactElement {
  const { domain, px } = look;
  const { ground, shapes, band, ...decor } = DECOR[look.theme.look ?? "arcs"](look, isCentered);
  const stage = isCentered ? inCentreSquare(look, decor.stage) : decor.stage;
  const line = px(46);
  const { top, height } = band?.area ?? { top: stage.top + stage.height - line, height: line };
  const foot = (!isCentered && band?.area) || { ...stage, top, height };
  const room = domain && !band ? { ...stage, height: stage.height - line - px(32) } : stage;
  const isFlat = [look.background, look.solid].every(isPlainColour);
  const align = isCentered ? "center" : "flex-start";

  return (
    <div
      data-flat={isFlat}
      style={{ display: "flex", position: "relative", background: ground, color: look.foreground }}
    >
      {shapes.map((style, index) => (
        <div key={index} style={style} />
      ))}
      <div
        dir={look.direction}
        style={{ ...placed(look, room), flexDirection: "column", alignItems: align }}
      >
        {children(room)}
      </div>
      {domain && (
        <div
          dir={look.direction}
          style={{ ...placed(look, foot), alignItems: "center", justifyContent: align }}
        >
          <Line text={domain} size={px(SMALL_TEXT)} color={band?.color ?? look.accentText} isBold />
        </div>
      )}
    </div>
  );
}

function inCentreSquare({ size, px }: Look, area: Area): Area {
  const side = Math.min(size.width, size.height) - 2 * px(28);
  const start = Math.max(area.start, Math.round((size.width - side) / 2));
  const top = Math.max(area.top, Math.round((size.height - side) / 2));
  const bottom = Math.min(area.top + area.height, Math.round((size.height + side) / 2));
  return { start, top, width: size.width - 2 * start, height: bottom - top };
}
