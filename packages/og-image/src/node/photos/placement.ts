import type { PhotoSlot } from "../../card/scene/scene.js";
import type { Size } from "../../card/size.js";

export interface Rect extends Size {
  x: number;
  y: number;
}

/** The pixels that are wanted of a photo: its size when scaled, and the part of that to keep. */
export interface Cut extends Size {
  part: Rect;
  blur: number;
  /** The engine will scale it to its box, so a blurred one need not be enlarged. */
  mayBeSmaller?: boolean;
}

/** The most pixels kept of a photo, and the longest side that it is scaled to. Past these it is drawn enlarged. */
const MAX_PIXELS = 8_000_000;
const MAX_SIDE = 20_000;

export function intersect(first: Rect, second: Rect): Rect {
  const [x, y] = [Math.max(first.x, second.x), Math.max(first.y, second.y)];
  return {
    x,
    y,
    width: Math.min(first.x + first.width, second.x + second.width) - x,
    height: Math.min(first.y + first.height, second.y + second.height) - y,
  };
}

/** @param density Pixels for each of the card's, where a transform enlarges the photo. */
export function cutOf(drawn: Rect, visible: Rect, blur = 0, density = 1): Cut {
  const scale = Math.min(
    density,
    Math.sqrt(MAX_PIXELS / (visible.width * visible.height)),
    MAX_SIDE / Math.max(drawn.width, drawn.height),
  );
  const side = (length: number): number => Math.max(1, Math.round(length * scale));
  const [width, height] = [side(drawn.width), side(drawn.height)];
  const part = { width: side(visible.width), height: side(visible.height) };
  // Offsets of exactly half a pixel are common. The 0.01 makes them always round down, whatever the
  // floating-point error.
  const offset = (length: number, most: number): number =>
    Math.max(0, Math.min(Math.round(length * scale - 0.01), most));
  return {
    width,
    height,
    blur: blur * scale,
    part: {
      ...part,
      x: offset(visible.x - drawn.x, width - part.width),
      y: offset(visible.y - drawn.y, height - part.height),
    },
  };
}

/**
 * The crop that can be worked out before layout. It is exact for a box of fixed size. Otherwise it
 * is the whole photo, large enough for the engine to crop and scale.
 */
export function cutBeforeLayout(
  slot: Omit<PhotoSlot, "src">,
  natural: Size,
  isVector: boolean,
  card: Size,
): Cut {
  const { width, height, fit, isFixed, blur } = slot;
  const isStated = !!(width ?? height);
  const box = isStated ? { width: width ?? 0, height: height ?? 0 } : card;
  const scales = [box.width / natural.width, box.height / natural.height];
  let scale = fit === "contain" && width && height ? Math.min(...scales) : Math.max(...scales);
  // Leave enlarging to the engine, which does it as well. A blurred photo is the exception, since
  // the blur radius is in drawn pixels.
  if (fit === "none" || (!isFixed && !isVector && scale > 1 && !(blur && isStated))) scale = 1;

  const size =
    isFixed && fit === "fill"
      ? box
      : { width: natural.width * scale, height: natural.height * scale };
  const drawn = { x: (box.width - size.width) / 2, y: (box.height - size.height) / 2, ...size };
  return cutOf(
    drawn,
    isFixed && fit !== "none" ? intersect(drawn, { x: 0, y: 0, ...box }) : drawn,
    blur,
  );
}
