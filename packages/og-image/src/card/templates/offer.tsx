import type { ReactElement } from "react";
import type { Look } from "./look.js";
import { readableRating, soldOutIn } from "./wording.js";
import { Line } from "./words.js";

export interface Offer {
  price?: string | null;
  formerPrice?: string | null;
  rating?: number | null;
  ratingCount?: number | null;
  soldOut?: boolean | string | null;
}

/** The price, and beside it the former price or "sold out", and then the rating. */
export function OfferRow({
  look,
  width,
  ...offer
}: Offer & { look: Look; width: number }): ReactElement {
  const { price, rating, soldOut } = offer;
  const { px, theme, muted, locale } = look;
  const status = soldOut === true ? soldOutIn(locale) : soldOut;
  const formerPrice = !status && price && offer.formerPrice;
  // Each part is about this many ems wide. Long ones make the row smaller, and then the rating goes.
  const ems = (text: unknown, size: number): number =>
    text ? size * (0.6 * `${text}`.length + 0.8) : 0;
  const needed = ems(price, 44) + ems(formerPrice, 28) + ems(status, 26);
  const stars = rating ? readableRating(rating, offer.ratingCount, locale) : "";
  const showsRating = stars && px(needed + ems(`★ ${stars}`, 24)) * 0.75 <= width;
  const scale = Math.min(
    1,
    Math.max(0.6, width / px(needed + (showsRating ? ems(`★ ${stars}`, 24) : 0))),
  );
  const size = (length: number): number => px(length * scale);

  return (
    <>
      {price && (
        <Line
          text={price}
          size={size(44)}
          color={status ? muted : look.accentText}
          isBold
          isWhole
        />
      )}
      {formerPrice && <Line text={formerPrice} size={size(28)} color={muted} isStruck />}
      {status && (
        <div
          style={{
            display: "flex",
            padding: `${size(3)}px ${size(14)}px`,
            border: `${px(2)}px solid ${look.accentText}`,
            borderRadius: px(8),
          }}
        >
          <Line text={status} size={size(22)} color={look.accentText} isBold />
        </div>
      )}
      {showsRating && (
        <div style={{ display: "flex", alignItems: "center", gap: size(6) }}>
          <Line text="★" size={size(24)} color={look.accentText} isWhole />
          <Line text={stars} size={size(24)} color={theme.foreground} />
        </div>
      )}
    </>
  );
}
