import type { ReactElement } from "react";
import type { Size } from "../size.js";
import type { LayoutProps } from "./layout.js";
import type { Look } from "./look.js";
import { CENTRE, Inset, isSharpAt, Mosaic, shapeOf, Tile } from "./photos.js";

/** The part of a split card that the photos take. */
export interface PhotoPanel {
  photo: ReactElement;
  box: Size;
  /** The price is in it, so the words leave that out. */
  showsDetails?: boolean;
}

/** The widest photo that is trimmed to fill its panel. A wider one is often a banner with words on it. */
const WIDEST_TRIMMED = 1.55;

/** How much taller than its panel a photo may be, and still be trimmed to it. */
const MOST_TRIMMED = 1.33;

/** On a wide card. The panel takes the photo's own shape where it can, so that nothing is cut and nothing is left over. */
export function beside({ look, images, crop, details }: LayoutProps): PhotoPanel {
  const { size, px } = look;
  const { height } = size;
  const [src = ""] = images;
  if (images.length > 1)
    return mosaic(look, images, { width: Math.round(size.width * 0.52), height });

  const shape = shapeOf(look, src);
  const natural = Math.round(height * shape);
  const widest = Math.round(size.width * 0.53);
  const narrowest = Math.min(Math.round(height * 0.6), widest);
  const box = { width: Math.min(widest, Math.max(natural, narrowest)), height };
  const mayTrim =
    natural < narrowest ? crop === "freely" : crop !== "never" && shape <= WIDEST_TRIMMED;
  if ((natural === box.width || mayTrim) && isSharpAt(look, src, box))
    return filled(look, src, box);
  if (natural <= widest)
    return matted(look, src, { width: Math.min(widest, Math.round(height * 0.8)), height }, 0);

  const whole = { width: widest, height: Math.round(widest / shape) };
  const rows = details?.(look, widest - 2 * px(40)) ?? [];
  const hasFoot = rows.length > 0 && height - whole.height >= px(90 + 56 * rows.length);
  if (!hasFoot || !isSharpAt(look, src, whole)) return matted(look, src, box, px(32));
  const photo = (
    <div style={{ ...CENTRE, flexDirection: "column", ...box, backgroundColor: look.tint }}>
      <Tile look={look} src={src} {...whole} />
      <div style={{ ...CENTRE, flexDirection: "column", height: height - whole.height }}>
        {rows.map((parts, index) => (
          <div key={index} style={{ ...CENTRE, gap: px(18), maxWidth: widest - 2 * px(40) }}>
            {...parts}
          </div>
        ))}
      </div>
    </div>
  );
  return { photo, box, showsDetails: true };
}

/** On a square or tall card. */
export function above({ look, images, crop }: LayoutProps): PhotoPanel {
  const { size, px } = look;
  const [src = ""] = images;
  const room = {
    width: size.width,
    height: size.height - px(size.height > 1.25 * size.width ? 440 : 400),
  };
  if (images.length > 1) return mosaic(look, images, room);

  const natural = Math.round(room.width / shapeOf(look, src));
  const box = { ...room, height: Math.min(natural, room.height) };
  const fills = natural <= room.height * (crop === "never" ? 1 : MOST_TRIMMED);
  return fills && isSharpAt(look, src, box)
    ? filled(look, src, box)
    : matted(look, src, box, px(32));
}

function mosaic(look: Look, images: readonly string[], box: Size): PhotoPanel {
  return { photo: <Mosaic look={look} images={images} {...box} />, box };
}

function filled(look: Look, src: string, box: Size): PhotoPanel {
  return { photo: <Tile look={look} src={src} {...box} />, box };
}

/** The whole photo, on a tint of the site's colour. */
function matted(look: Look, src: string, box: Size, margin: number): PhotoPanel {
  const photo = (
    <div style={{ ...CENTRE, ...box, backgroundColor: look.tint }}>
      <Inset
        look={look}
        src={src}
        width={box.width - 2 * margin}
        height={box.height - 2 * margin}
        radius={margin ? undefined : 0}
      />
    </div>
  );
  return { photo, box };
}
