import type { CSSProperties, ReactElement, ReactNode } from "react";
import type { Theme } from "../theme.js";
import { HEIGHT, WIDTH } from "../scene/scene.js";
import { isRightToLeft } from "../direction.js";
import { fitText } from "./fit-text.js";

interface LayoutProps {
  theme: Theme;
  title: string;
  description?: string | null;
  siteName?: string | null;
  /** A short line above the title. */
  label?: string | null;
  /** One line under the title. X covers the bottom corner with a label, so what matters goes here. */
  highlight?: ReactNode;
  /** One line at the bottom. */
  footer?: ReactNode;
  /** Beside the text, at the card's full height. */
  photo?: ReactNode;
  photoWidth?: number;
}

const EDGE = 14;
const PADDING = 58;
const ROW = 48;
const GAP = 20;
const DESCRIPTION_LINE = 38;

/** Text that is cut with an ellipsis, and never runs out of its box. */
export function clamp(lines: number): CSSProperties {
  return { display: "block", lineClamp: lines, textOverflow: "ellipsis", overflowWrap: "anywhere" };
}

/** What the built-in templates share: the brand on top, the words in the middle, an image beside. */
export function Layout({
  theme,
  title,
  description,
  siteName,
  label,
  highlight,
  footer,
  photo,
  photoWidth = 0,
}: LayoutProps): ReactElement {
  const width = WIDTH - EDGE - 2 * PADDING - (photo ? photoWidth : 0);
  const room =
    HEIGHT - 2 * PADDING - ROW - GAP - (highlight || footer ? ROW + GAP : 0) - (label ? 42 : 0);
  // A long title takes the description's place.
  const largest = photo ? 72 : 92;
  const beside = fitText(title, width, room - GAP - 2 * DESCRIPTION_LINE, largest);
  const { height, lineHeight, ...fitted } =
    description && beside.fontSize >= 44 ? beside : fitText(title, width, room, largest);
  const descriptionLines = Math.min(3, Math.floor((room - height - GAP) / DESCRIPTION_LINE));

  return (
    <div
      dir={isRightToLeft(title) ? "rtl" : "ltr"}
      style={{ display: "flex", background: theme.background, color: theme.foreground }}
    >
      <div style={{ width: EDGE, flexShrink: 0, backgroundColor: theme.accent }} />
      <div
        style={{
          display: "flex",
          flexDirection: "column",
          gap: GAP,
          width: width + 2 * PADDING,
          padding: PADDING,
        }}
      >
        <div style={{ display: "flex", alignItems: "center", height: ROW, flexShrink: 0 }}>
          {theme.logo ? (
            <Logo
              src={theme.logo}
              width={320}
              height={ROW}
              position={isRightToLeft(title) ? "right" : "left"}
            />
          ) : (
            <div style={{ ...clamp(1), fontSize: 30, fontWeight: 700 }}>{siteName}</div>
          )}
        </div>
        <div
          style={{
            display: "flex",
            flexDirection: "column",
            justifyContent: "center",
            flexGrow: 1,
          }}
        >
          {label && (
            <div
              style={{
                ...clamp(1),
                fontSize: 24,
                lineHeight: "30px",
                marginBottom: 12,
                fontWeight: 700,
                color: theme.accent,
              }}
            >
              {label}
            </div>
          )}
          <div style={{ ...clamp(1), ...fitted, lineHeight: `${lineHeight}px`, fontWeight: 700 }}>
            {title}
          </div>
          {highlight && (
            <div
              style={{
                display: "flex",
                alignItems: "center",
                height: ROW,
                marginTop: GAP,
                flexShrink: 0,
              }}
            >
              {highlight}
            </div>
          )}
          {description && descriptionLines > 0 && (
            <div
              style={{
                ...clamp(descriptionLines),
                marginTop: GAP,
                fontSize: 27,
                lineHeight: `${DESCRIPTION_LINE}px`,
                color: `color-mix(in srgb, ${theme.foreground} 72%, transparent)`,
              }}
            >
              {description}
            </div>
          )}
        </div>
        {footer && (
          <div style={{ display: "flex", alignItems: "center", height: ROW, flexShrink: 0 }}>
            {footer}
          </div>
        )}
      </div>
      {photo}
    </div>
  );
}

function Logo({
  position,
  ...image
}: {
  src: string;
  width: number;
  height: number;
  position: string;
}): ReactElement {
  return (
    <img
      {...image}
      data-logo
      style={{ objectFit: "contain", objectPosition: `${position} center` }}
    />
  );
}

/** The last resort: the theme alone, with the logo or the site's host name. */
export function ThemeCard({ theme, host }: { theme: Theme; host: string }): ReactElement {
  const { fontSize } = fitText(host, 1000, 110, 84);
  return (
    <div
      style={{
        display: "flex",
        alignItems: "center",
        justifyContent: "center",
        background: theme.background,
        color: theme.foreground,
        borderBottom: `${EDGE}px solid ${theme.accent}`,
      }}
    >
      {theme.logo ? (
        <Logo src={theme.logo} width={640} height={220} position="center" />
      ) : (
        <div style={{ fontSize, fontWeight: 700 }}>{host}</div>
      )}
    </div>
  );
}
