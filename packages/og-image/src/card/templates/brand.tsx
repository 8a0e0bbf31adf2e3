import type { ReactElement } from "react";
import { directionOfText } from "../direction.js";
import { clamp, SMALL_TEXT, tracking, type Look } from "./look.js";

/** A logo at least this wide is taken to spell the name. */
export const WORDMARK = 2;

interface BrandProps {
  look: Look;
  name?: string | null;
  height: number;
  maxWidth: number;
}

/** The site's logo and name, in a row. */
export function Brand({ look, name, height, maxWidth }: BrandProps): ReactElement {
  const { logo } = look.theme;
  const shape = look.shapes.get(logo ?? "")?.ratio ?? 1;
  const width = Math.round(Math.min(height * shape, maxWidth, 7 * height));
  return (
    <div
      style={{
        display: "flex",
        alignItems: "center",
        gap: Math.round(height * 0.3),
        height,
        maxWidth,
        flexShrink: 0,
      }}
    >
      {logo && (
        <img
          src={logo}
          width={width}
          height={height}
          data-logo
          style={{ objectFit: "contain", flexShrink: 0 }}
        />
      )}
      {name && (!logo || shape < WORDMARK) && (
        <div
          dir={directionOfText(name)}
          style={{
            ...clamp(1),
            fontSize: Math.max(look.px(SMALL_TEXT), Math.round(height * 0.64)),
            letterSpacing: tracking(look, name),
            fontWeight: 700,
            lineHeight: 1.5,
          }}
        >
          {name}
        </div>
      )}
    </div>
  );
}
