import type { ReactElement, ReactNode } from "react";
import { directionOfText } from "../direction.js";
import type { FitRule } from "../scene/scene.js";
import { clamp, leading, SMALL_TEXT, tracking, type Look } from "./look.js";
import { keepWordsWhole } from "./whole-words.js";

/** What a card says. */
export interface Content {
  title: string;
  description?: string | null;
  siteName?: string | null;
  /** A short line above the title. */
  label?: string | null;
  /** Rows under the title, such as the price. X covers the bottom corner with a label of its own. */
  details?: (look: Look, width: number) => ReactNode[][];
}

interface WordsProps extends Content {
  look: Look;
  width: number;
  height: number;
  /** The title's font size, if it is short. */
  largest: number;
  /** The words have the card to themselves, so the description is larger too. */
  isRoomy?: boolean;
  /** The box is only as tall as the words, and `height` is the most that they may take. */
  isSnug?: boolean;
  isCentered?: boolean;
}

/** The label, title, details and description, in a box. A long title takes the description's place. */
export function Words({
  look,
  width,
  height,
  largest,
  isSnug,
  isCentered,
  isRoomy,
  ...content
}: WordsProps): ReactElement {
  const { title, description, label } = content;
  const { px } = look;
  const details = content.details?.(look, width) ?? [];
  const labelRow = label ? px(54) : 0;
  const detailRows = details.map((_, index) => detailRowHeight(look, index));
  const fit: FitRule = {
    width,
    height: detailRows.reduce((left, row) => left - row, height - labelRow),
    largest,
    smallest: px(24),
    comfortable: px(isRoomy ? 56 : 48),
  };
  const align = isCentered ? "center" : "flex-start";
  const row = {
    display: "flex",
    flexShrink: 0,
    justifyContent: align,
  };

  return (
    <div
      style={{
        display: "flex",
        flexDirection: "column",
        flexShrink: 0,
        justifyContent: "center",
        textAlign: isCentered ? "center" : undefined,
        width,
        height: isSnug ? undefined : height,
      }}
    >
      {label && (
        <div style={{ ...row, alignItems: "flex-start", height: labelRow }}>
          <Line text={label} size={px(SMALL_TEXT)} color={look.accentText} isBold />
        </div>
      )}
      <div
        data-fit={JSON.stringify(fit)}
        style={{
          ...clamp(1),
          lineHeight: leading(title),
          letterSpacing: tracking(look, title),
          fontWeight: 700,
          alignSelf: align,
          width,
        }}
      >
        {keepWordsWhole(title)}
      </div>
      {details.map((parts, index) => (
        <div
          key={index}
          style={{
            ...row,
            alignItems: "center",
            gap: px(18),
            height: detailRows[index],
            paddingTop: index ? 0 : px(14),
          }}
        >
          {...parts}
        </div>
      ))}
      {description && (
        <div
          data-rest
          style={{
            ...clamp(3),
            marginTop: px(details.length ? 14 : 20),
            fontSize: px(isRoomy ? 36 : SMALL_TEXT),
            lineHeight: leading(description) + 0.2,
            color: look.muted,
            alignSelf: align,
            width,
          }}
        >
          {description}
        </div>
      )}
    </div>
  );
}

function detailRowHeight({ px }: Look, index: number): number {
  return px(index ? 52 : 78);
}

interface LineProps {
  text: string;
  size: number;
  color: string;
  isBold?: boolean;
  /** It keeps its width, and its neighbours give way. */
  isWhole?: boolean;
  isStruck?: boolean;
}

/** A short text on one line. A name or a price keeps its own direction, whatever the card's is. */
export function Line({ text, size, color, isBold, isWhole, isStruck }: LineProps): ReactElement {
  return (
    <div
      dir={directionOfText(text)}
      style={{
        ...clamp(1),
        color,
        fontSize: size,
        lineHeight: 1.4,
        maxWidth: "100%",
        fontWeight: isBold ? 700 : 400,
        flexShrink: isWhole ? 0 : 1,
        textDecoration: isStruck ? "line-through" : undefined,
      }}
    >
      {text}
    </div>
  );
}
