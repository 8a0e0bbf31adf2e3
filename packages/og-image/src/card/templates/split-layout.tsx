import type { ReactElement } from "react";
import type { Size } from "../size.js";
import { Brand } from "./brand.js";
import type { Look } from "./look.js";
import { CENTRE, Inset, Mosaic, shapeOf, Tile } from "./photos.js";
import { Words, type Content } from "./words.js";

export interface LayoutProps extends Content {
  look: Look;
  images: readonly string[];
  /** The photo sets a mood, and may be cropped. A product's never is. */
  mayCrop?: boolean;
}

/** The words beside the photo, or on a square or tall card, under it. */
export function SplitLayout({ look, images, mayCrop, ...content }: LayoutProps): ReactElement {
  const { size, theme, px, isWide } = look;
  const edge = px(14);
  const [photo, box] = (isWide ? beside : above)(look, images, mayCrop);
  const panel: Size = isWide
    ? { width: size.width - edge - box.width, height: size.height }
    : { width: size.width, height: size.height - edge - box.height };
  const padding = px(isWide || !photo ? 58 : 40);
  const width = panel.width - 2 * px(58);
  const brand = theme.logo || content.siteName ? px(56) : 0;
  const gap = brand && px(16);

  const text = (
    <div
      style={{
        display: "flex",
        flexDirection: "column",
        flexShrink: 0,
        ...panel,
        gap,
        padding: `${padding}px ${px(58)}px`,
      }}
    >
      {brand > 0 && <Brand look={look} name={content.siteName} height={brand} maxWidth={width} />}
      <Words
        {...content}
        look={look}
        width={width}
        height={panel.height - 2 * padding - brand - gap}
        largest={px(photo && panel.height <= px(630) ? 72 : 92)}
      />
    </div>
  );
  const stripe = (
    <div style={{ [isWide ? "width" : "height"]: edge, flexShrink: 0, background: theme.accent }} />
  );

  return (
    <div
      dir={look.direction}
      style={{
        display: "flex",
        flexDirection: isWide ? "row" : "column-reverse",
        background: theme.background,
        color: theme.foreground,
      }}
    >
      {stripe}
      {text}
      {photo}
    </div>
  );
}

type Placed = [photo: ReactElement | null, box: Size];

const NO_PHOTO: Placed = [null, { width: 0, height: 0 }];

/** The photo's panel takes the photo's own shape where it can, so that nothing is cut and nothing is left over. */
function beside(look: Look, images: readonly string[], mayCrop?: boolean): Placed {
  const { size, px } = look;
  const { height } = size;
  const [src] = images;
  const widest = Math.round(size.width * 0.53);
  if (!src) return NO_PHOTO;
  if (images[1]) {
    const box = { width: Math.round(size.width * 0.52), height };
    return [<Mosaic look={look} images={images} {...box} />, box];
  }

  const natural = Math.round(height * shapeOf(look, src));
  const narrowest = Math.min(Math.round(height * 0.6), widest);
  if ((natural >= narrowest && natural <= widest) || (mayCrop && natural < 1.15 * widest)) {
    const box = { width: Math.min(widest, Math.max(natural, narrowest)), height };
    return [<Tile look={look} src={src} {...box} />, box];
  }
  if (natural < narrowest) {
    const box = { width: Math.min(widest, Math.round(height * 0.8)), height };
    return [
      <div style={{ ...CENTRE, backgroundColor: look.tint }}>
        <Inset look={look} src={src} {...box} radius={0} />
      </div>,
      box,
    ];
  }
  const margin = px(40);
  const box = { width: widest, height };
  return [
    <div style={{ ...CENTRE, justifyContent: "flex-start", ...box }}>
      <Inset look={look} src={src} width={widest - margin} height={height - 2 * margin} />
    </div>,
    box,
  ];
}

function above(look: Look, images: readonly string[], mayCrop?: boolean): Placed {
  const { size, px } = look;
  const [src] = images;
  const room = {
    width: size.width,
    height: size.height - px(size.height > 1.25 * size.width ? 420 : 390),
  };
  if (!src) return NO_PHOTO;
  if (images[1]) return [<Mosaic look={look} images={images} {...room} />, room];

  const natural = Math.round(room.width / shapeOf(look, src));
  if (natural <= room.height * (mayCrop ? 1.3 : 1)) {
    const box = { ...room, height: Math.min(natural, room.height) };
    return [<Tile look={look} src={src} {...box} />, box];
  }
  const margin = px(32);
  return [
    <div style={{ ...CENTRE, ...room, backgroundColor: look.tint }}>
      <Inset
        look={look}
        src={src}
        width={room.width - 2 * margin}
        height={room.height - 2 * margin}
      />
    </div>,
    room,
  ];
}
