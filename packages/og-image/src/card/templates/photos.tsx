import type { ReactElement } from "react";
import { Photo } from "../scene/photo.js";
import type { Size } from "../size.js";
import type { Look } from "./look.js";

/** Until a photo is in, it is taken for a 4:5 portrait. */
export function shapeOf({ shapes }: Look, src: string): number {
  return shapes.get(src)?.ratio ?? 0.8;
}

/** Past this a photo turns to a blur. */
const MAX_ENLARGEMENT = 2;

/** The most room that a photo can take and stay sharp. */
function sharpSize(look: Look, src: string): Size {
  const width = MAX_ENLARGEMENT * (look.shapes.get(src)?.width ?? Infinity);
  return { width, height: Math.ceil(width / shapeOf(look, src)) };
}

/** Whether a photo has the pixels to fill a box. */
export function isSharpAt(look: Look, src: string, box: Size): boolean {
  const { width, height } = sharpSize(look, src);
  return box.width <= width && box.height <= height;
}

/** Whether a photo is too small to have a side of the card to itself. */
export function isThumbnail(look: Look, src: string): boolean {
  const { width, height } = sharpSize(look, src);
  return Math.max(width, height) <= look.px(280);
}

/** The largest box within `room` that shows a photo whole and sharp. */
export function within(look: Look, src: string, room: Size): Size {
  const shape = shapeOf(look, src);
  const width = Math.min(room.width, room.height * shape, sharpSize(look, src).width);
  return { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(width / shape)) };
}

interface TileProps extends Size {
  look: Look;
  src: string;
  radius?: number;
}

/** A photo that fills its box. One on transparency is shown whole instead, on a backdrop that it stands out from. */
export function Tile({ look, src, width, height, radius }: TileProps): ReactElement {
  // Heads are at the top of a photo that is much taller than its box.
  const isTall = shapeOf(look, src) < (0.85 * width) / height;
  return (
    <div
      data-backdrop={JSON.stringify(look.backdrops)}
      style={{ ...CENTRE, width, height, borderRadius: radius }}
    >
      <Photo
        src={src}
        width={width}
        height={height}
        style={{ borderRadius: radius, objectPosition: isTall ? "50% 15%" : undefined }}
      />
    </div>
  );
}

export const CENTRE = {
  display: "flex",
  alignItems: "center",
  justifyContent: "center",
  flexShrink: 0,
} as const;

/** One photo, whole, in the middle of a box. The card's own background is all that is around it. */
export function Inset({ look, src, radius = look.px(16), ...room }: TileProps): ReactElement {
  return (
    <div style={{ ...CENTRE, ...room }}>
      <Tile look={look} src={src} {...within(look, src, room)} radius={radius || undefined} />
    </div>
  );
}

/** One of several photos. If it is too small to fill its box, it stands in the middle. */
function Cell({ look, src, radius, ...box }: TileProps): ReactElement {
  if (isSharpAt(look, src, box)) return <Tile look={look} src={src} radius={radius} {...box} />;
  return (
    <div style={{ ...CENTRE, backgroundColor: look.tint, borderRadius: radius }}>
      <Inset look={look} src={src} radius={0} {...box} />
    </div>
  );
}

interface GroupProps extends Size {
  look: Look;
  images: readonly string[];
}

/** Two photos side by side, or one large and two small. */
export function Mosaic({
  look,
  images: [first = "", ...rest],
  width,
  height,
}: GroupProps): ReactElement {
  const gap = 2 * look.px(3);
  const side = Math.round((width - gap) * (rest.length > 1 ? 0.4 : 0.5));
  const tall = rest.length > 1 ? Math.ceil((height - gap) / 2) : height;
  return (
    <div style={{ display: "flex", flexShrink: 0, gap, height }}>
      <Cell look={look} src={first} width={width - gap - side} height={height} />
      <div style={{ display: "flex", flexDirection: "column", justifyContent: "space-between" }}>
        {rest.map((src, index) => (
          <Cell key={index} look={look} src={src} width={side} height={tall} />
        ))}
      </div>
    </div>
  );
}

/** Photos of one size, in a row. */
export function Row({ look, images, width, height }: GroupProps): ReactElement {
  const gap = look.px(10);
  const side = Math.floor(Math.min(height, (width + gap) / images.length - gap));
  const tall = Math.min(height, Math.round(side * 1.25));
  return (
    <div style={{ ...CENTRE, gap, width, height }}>
      {images.map((src, index) => (
        <Cell key={index} look={look} src={src} width={side} height={tall} radius={look.px(12)} />
      ))}
    </div>
  );
}
