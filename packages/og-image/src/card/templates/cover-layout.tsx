import type { ReactElement } from "react";
import { Brand } from "./brand.js";
import type { Look } from "./look.js";
import { Tile } from "./photos.js";
import type { LayoutProps } from "./layout.js";
import { Words } from "./words.js";

/** Eases in above the words, and under them is just dark enough that white can be read on a white photo. */
const SHADE = `linear-gradient(to bottom, ${[
  "rgba(0,0,0,0)",
  "rgba(0,0,0,0.08) 10%",
  "rgba(0,0,0,0.36) 26%",
  "rgba(0,0,0,0.48) 36%",
  "rgba(0,0,0,0.56) 52%",
  "rgba(0,0,0,0.66)",
].join()})`;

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
  const [margin, height] = [px(58), px(280)];
  const width = size.width - 2 * margin;
  const layer = { position: "absolute", display: "flex", left: 0, width: size.width } as const;

  return (
    <div dir={look.direction} style={{ display: "flex", position: "relative", color: "#fff" }}>
      <Tile look={look} src={src} {...size} />
      <div style={{ ...layer, bottom: 0, height: height + px(190), backgroundImage: SHADE }} />
      <div style={{ ...layer, bottom: px(34), padding: `0 ${margin}px` }}>
        <Words
          {...{ title, label, details, width, height }}
          look={onPhoto}
          largest={px(68)}
          place="flex-end"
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
