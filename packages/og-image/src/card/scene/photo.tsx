import type { CSSProperties, ReactElement } from "react";
import type { Fit } from "./scene.js";

/** The props of `<Photo>`. */
export interface PhotoProps {
  /** The photo's path, URL or data URI. With none, nothing is drawn. */
  src: string | null | undefined;
  /** The width of the photo's box, in pixels. */
  width: number;
  /** The height of the photo's box, in pixels. */
  height: number;
  /**
   * How the photo fits its box: `cover` crops it, `contain` shows it whole, and `fill` stretches
   * it.
   * @default "cover"
   */
  fit?: Fit;
  /** The radius of a blur in pixels, up to 100. It is far quicker than a CSS filter. @default 0 */
  blur?: number;
  /** Inline styles for the photo. */
  style?: CSSProperties;
  /** Tailwind classes for the photo. */
  tw?: string;
}

/**
 * Draws a JPEG, PNG, WebP, AVIF, GIF or SVG in a template of your own. The photo is resized once,
 * to the size at which it is drawn.
 * @example <Photo src={image} width={504} height={630} fit="cover" />
 */
export function Photo({
  src,
  fit = "cover",
  blur,
  style,
  ...rest
}: PhotoProps): ReactElement | null {
  return src ? (
    <img {...rest} src={src} data-blur={blur} style={{ objectFit: fit, flexShrink: 0, ...style }} />
  ) : null;
}
