import type { ReactElement } from "react";
import { SMALL_TEXT, type Look } from "./look.js";
import { readableRating, soldOutIn } from "./wording.js";
import { Line } from "./words.js";

export interface Offer {
  price?: string | null;
  formerPrice?: string | null;
  rating?: number | null;
  ratingCount?: number | null;
  soldOut?: boolean | string | null;
}

/** The price, the former price or "sold out", and the rating: in as few rows as hold them. */
export function offerRows(offer: Offer, look: Look, width: number): ReactElement[][] {
  const { price, rating, soldOut } = offer;
  const { px, foreground, muted, accentText, locale } = look;
  const status = soldOut === true ? soldOutIn(locale) : soldOut;
  const formerPrice = !status && price && offer.formerPrice;
  const stars = rating ? readableRating(rating, offer.ratingCount, locale) : "";

  const rows: ReactElement[][] = [];
  let room = 0;
  function add(text: string, largest: number, part: (size: number) => ReactElement): void {
    // An estimate, with the gap. A line that is longer than this ends in an ellipsis.
    const ems = 0.56 * text.length + 0.8;
    const size = Math.max(px(20), Math.min(px(largest), Math.floor(width / ems)));
    if (size * ems > room) {
      rows.push([]);
      room = width;
    }
    room -= size * ems;
    rows.at(-1)?.push(part(size));
  }

  if (price)
    add(price, 52, (size) => (
      <Line text={price} size={size} color={status ? muted : accentText} isBold isWhole />
    ));
  if (formerPrice)
    add(formerPrice, SMALL_TEXT, (size) => (
      <Line text={formerPrice} size={size} color={muted} isStruck />
    ));
  if (status) {
    const border = { border: `${px(2)}px solid ${accentText}`, borderRadius: px(10) };
    add(`[${status}]`, SMALL_TEXT, (size) => (
      <div style={{ display: "flex", minWidth: 0, padding: `0 ${px(14)}px`, ...border }}>
        <Line text={status} size={size} color={accentText} isBold />
      </div>
    ));
  }
  if (stars) {
    add(`★${stars}`, SMALL_TEXT, (size) => (
      <div style={{ display: "flex", alignItems: "center", flexShrink: 0, gap: px(6) }}>
        <Line text="★" size={size} color={accentText} />
        <Line text={stars} size={size} color={foreground} />
      </div>
    ));
  }
  return rows;
}
