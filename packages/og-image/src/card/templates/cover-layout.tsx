import type { ReactElement } from "react";
import { Brand } from "./brand.js";
import type { Look } from "./look.js";
import { Tile } from "./photos.js";
import type { LayoutProps } from "./split-layout.js";
import { Words } from "./words.js";

/** Dark enough under the words that white can be read on any photo. */
const SHADE = "linear-gradient(to bottom, rgba(0,0,0,0), rgba(0,0,0,0.66) 38%, rgba(0,0,0,0.86))";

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
  const onPhoto: Look = { ...look, muted: "#e7e5e4", accentText: "#fff" };
  const [margin, height] = [px(58), px(270)];
  const width = size.width - 2 * margin;
  const layer = { position: "absolute", display: "flex", left: 0, width: size.width } as const;

  return (
    <div dir={look.direction} style={{ display: "flex", position: "relative", color: "#fff" }}>
      <Tile look={look} src={src} {...size} />
      <div style={{ ...layer, bottom: 0, height: height + px(170), backgroundImage: SHADE }} />
      <div style={{ ...layer, bottom: px(34), padding: `0 ${margin}px` }}>
        <Words
          {...{ title, label, details, width, height }}
          look={onPhoto}
          largest={px(64)}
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
              background: theme.background,
              color: theme.foreground,
            }}
          >
            <Brand look={look} name={siteName} height={px(46)} maxWidth={width - 2 * px(18)} />
          </div>
        </div>
      )}
    </div>
  );
}
