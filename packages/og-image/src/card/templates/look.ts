import type { CSSProperties } from "react";
import { directionOfCard, type Direction } from "../direction.js";
import type { Palette } from "../palette.js";
import { DEFAULT_THEME, isSameFamily } from "../theme.js";
import type { TemplateContext } from "./template.js";

export interface Shape {
  /** Width over height. */
  ratio: number;
  /** In the file's own pixels. An SVG has as many as are wanted. */
  width: number;
}

/** By `src`. Built-in templates are run again once their photos are in. */
export type Shapes = ReadonlyMap<string, Shape>;

/** The font size of all that is not the title. It comes to over 10 px where a chat shows a card 400 px wide. */
export const SMALL_TEXT = 32;

export interface BuiltInContext extends TemplateContext {
  shapes: Shapes;
  palette: Palette;
  /** The site's domain, if it may be shown. */
  domain?: string;
}

/** Everything that the components of a built-in card need to draw it. */
export interface Look extends BuiltInContext, Palette {
  direction: Direction;
  /** Text and a photo fit side by side. */
  isWide: boolean;
  /** A length on a 1200×630 card, in this card's pixels. */
  px(length: number): number;
}

export function lookOf(context: BuiltInContext, title: string): Look {
  const { width, height } = context.size;
  const isWide = width >= 1.3 * height;
  const side = Math.min(width, height);
  const scale =
    context.theme.layout === "centered"
      ? side / (isWide ? 630 : 800)
      : isWide
        ? Math.min(height / 630, width / 1200)
        : side / (height > 1.25 * width ? 860 : 950);
  return {
    ...context,
    ...context.palette,
    direction: directionOfCard(title, context.locale),
    isWide,
    px: (length) => Math.max(1, Math.round(length * scale)),
  };
}

/** Text that is cut with an ellipsis, and never runs out of its box. */
export function clamp(lines: number): CSSProperties {
  return { display: "block", lineClamp: lines, textOverflow: "ellipsis", overflowWrap: "anywhere" };
}

/** Scripts with marks above and below need more room between lines. */
export function leading(text: string): number {
  return /[\u0590-\u109f\u1780-\u17ff\u1ea0-\u1eff]/.test(text)
    ? 1.4
    : isSetTight(text)
      ? 1.1
      : 1.22;
}

/** Large Inter looks loose at its own spacing. Other fonts, and scripts that join or fill a square, keep theirs. */
export function tracking({ theme }: Look, text: string): string | undefined {
  return isSameFamily(theme.font, DEFAULT_THEME.font) && isSetTight(text) ? "-0.025em" : undefined;
}

function isSetTight(text: string): boolean {
  return !/(?![\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}])\p{L}/u.test(text);
}
