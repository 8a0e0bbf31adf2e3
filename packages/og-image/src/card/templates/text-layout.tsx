import type { ReactElement } from "react";
import type { Size } from "../size.js";
import { Brand } from "./brand.js";
import { Decorated } from "./decorated.js";
import type { LayoutProps } from "./layout.js";
import { SMALL_TEXT } from "./look.js";
import { Tile, within } from "./photos.js";
import { Line, Words } from "./words.js";

/** A title as short as "About us" would be lost on the card at the usual size. */
const FEW_LETTERS = 10;

/** The words alone, in the theme's look. Photos that are too small for another layout stand above them. */
export function TextLayout({ look, images, label, ...content }: LayoutProps): ReactElement {
  const { theme, px, isWide } = look;
  const isCentered = theme.layout === "centered";
  const brand = theme.logo || content.siteName ? px(56) : 0;
  const gap = px(24);
  const belowBrand = px(32);
  const isNarrow = isCentered && isWide;
  const labelBeside = brand > 0 && !isCentered ? label : undefined;
  const largest = content.title.length <= FEW_LETTERS ? 136 : 104;

  function fill({ width, height }: Size): ReactElement {
    const each = { width: (width + gap) / images.length - gap, height: px(isWide ? 120 : 200) };
    const thumbnails = images.map((src) => ({ src, ...within(look, src, each) }));
    const row = Math.max(0, ...thumbnails.map((box) => box.height));
    const taken = (brand && brand + belowBrand) + (row && row + gap);
    return (
      <>
        {brand > 0 && (
          <div
            style={{
              display: "flex",
              alignItems: "center",
              gap,
              maxWidth: width,
              marginBottom: belowBrand,
            }}
          >
            <Brand
              look={look}
              name={content.siteName}
              height={brand}
              maxWidth={labelBeside ? 0.6 * width : width}
            />
            {labelBeside && (
              <div
                style={{ width: px(2), height: px(36), flexShrink: 0, background: look.muted }}
              />
            )}
            {labelBeside && (
              <Line text={labelBeside} size={px(SMALL_TEXT)} color={look.accentText} isBold />
            )}
          </div>
        )}
        {row > 0 && (
          <div style={{ display: "flex", alignItems: "flex-end", gap, marginBottom: gap }}>
            {thumbnails.map((thumbnail, index) => (
              <Tile key={index} look={look} {...thumbnail} radius={px(12)} />
            ))}
          </div>
        )}
        <Words
          {...content}
          look={look}
          width={width}
          height={height - taken}
          label={labelBeside ? undefined : label}
          largest={px(isNarrow ? 0.8 * largest : largest)}
          isCentered={isCentered}
          isRoomy={!isNarrow}
        />
      </>
    );
  }

  return (
    <Decorated look={look} isCentered={isCentered}>
      {fill}
    </Decorated>
  );
}
