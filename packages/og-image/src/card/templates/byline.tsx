import type { ReactElement } from "react";
import { SMALL_TEXT, type Look } from "./look.js";
import { readableDate } from "./wording.js";
import { Line } from "./words.js";

interface Byline {
  author?: string | null;
  date?: string | null;
}

/** The author and the date: on one row, or on two if the name would be cut. */
export function bylineRows({ author, date }: Byline, look: Look, width: number): ReactElement[][] {
  const size = look.px(SMALL_TEXT);
  const day = date && readableDate(date, look.locale);
  const parts: ReactElement[] = [];
  if (author) parts.push(<Line text={author} size={size} color={look.muted} isBold />);
  if (day) parts.push(<Line text={day} size={size} color={look.muted} isWhole />);
  // An estimate, with the gap.
  const ems = 0.54 * `${author ?? ""}${day ?? ""}`.length + 0.6;
  return size * ems <= width ? [parts] : parts.map((part) => [part]);
}
