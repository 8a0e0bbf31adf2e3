import type { CSSProperties, ReactElement } from "react";
import type { Fit } from "./scene.js";

export interface PhotoProps {
  /** A URL or a data URI. With none, nothing is drawn. */
  src: string | null | undefined;
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
  /** `contain` shows the whole photo. @default "cover" */
  fit?: Fit;
  /** The radius in pixels, as in CSS. Far quicker than a CSS filter. @default 0 */
  blur?: number;
  style?: CSSProperties;
  /** Tailwind classes. */
  tw?: string;
}

/** A photo in a template, shrunk once to the size it is drawn at. */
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
