import type { ReactElement } from "react";
import { Brand } from "./brand.js";
import type { Look } from "./look.js";
import { Tile } from "./photos.js";
import type { LayoutProps } from "./layout.js";
import { Words } from "./words.js";

/** How far above the words the shade starts. */
const FADE = 150;

/** It eases in, and under the words is just dark enough that white can be read on a white photo. */
function shade({ px }: Look): string {
  const stops = [
    "rgba(0,0,0,0) 0px",
    `rgba(0,0,0,0.07) ${px(0.25 * FADE)}px`,
    `rgba(0,0,0,0.42) ${px(0.75 * FADE)}px`,
    `rgba(0,0,0,0.54) ${px(FADE)}px`,
    "rgba(0,0,0,0.64) 100%",
  ];
  return `linear-gradient(to bottom, ${stops.join(", ")})`;
}

/** A wide cover over the whole card, with the words on its lower part. */
export function CoverLayout({
  look,
  images: [src = ""],
  title,
  label,
  details,
  siteName,
}: LayoutProps): ReactElement {
  const { size, theme, px } = look;
  const onPhoto: Look = { ...look, muted: "#fff", accentText: "#fff" };
  const [margin, height] = [px(58), px(300)];
  const width = size.width - 2 * margin;
  const layer = { position: "absolute", display: "flex", left: 0, width: size.width } as const;

  return (
    <div dir={look.direction} style={{ display: "flex", position: "relative", color: "#fff" }}>
      <Tile look={look} src={src} {...size} />
      <div
        style={{
          ...layer,
          bottom: 0,
          padding: `${px(FADE)}px ${margin}px ${px(34)}px`,
          backgroundImage: shade(look),
        }}
      >
        <Words
          {...{ title, label, details, width, height }}
          look={onPhoto}
          largest={px(68)}
          isSnug
        />
      </div>
      {(theme.logo || siteName) && (
        <div style={{ ...layer, top: px(40), padding: `0 ${margin}px` }}>
          <div
            style={{
              display: "flex",
              padding: `${px(8)}px ${px(18)}px`,
              borderRadius: px(12),
              background: look.background,
              color: look.foreground,
            }}
          >
            <Brand look={look} name={siteName} height={px(48)} maxWidth={width - 2 * px(18)} />
          </div>
        </div>
      )}
    </div>
  );
}
