import type { ReactElement } from "react";
import type { Size } from "../size.js";
import { Brand } from "./brand.js";
import type { LayoutProps } from "./layout.js";
import { above, beside } from "./photo-panel.js";
import { Words } from "./words.js";

/** The words beside the photo, or on a square or tall card, under it. */
export function SplitLayout({ look, images, crop, ...content }: LayoutProps): ReactElement {
  const { size, theme, px, isWide } = look;
  const edge = px(14);
  const { photo, box, showsDetails } = (isWide ? beside : above)({
    ...content,
    look,
    images,
    crop,
  });
  const panel: Size = isWide
    ? { width: size.width - edge - box.width, height: size.height }
    : { width: size.width, height: size.height - edge - box.height };
  const padding = px(isWide ? 52 : 36);
  const width = panel.width - 2 * px(58);
  const brand = theme.logo || content.siteName ? px(56) : 0;
  const gap = brand && px(12);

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
        details={showsDetails ? undefined : content.details}
        look={look}
        width={width}
        height={panel.height - 2 * padding - brand - gap}
        largest={px(panel.height <= px(630) ? 72 : 92)}
      />
    </div>
  );
  const stripe = (
    <div style={{ [isWide ? "width" : "height"]: edge, flexShrink: 0, background: look.accent }} />
  );

  return (
    <div
      dir={look.direction}
      style={{
        display: "flex",
        flexDirection: isWide ? "row" : "column-reverse",
        background: look.background,
        color: look.foreground,
      }}
    >
      {stripe}
      {text}
      {photo}
    </div>
  );
}
