import type { TextRules } from "../../draw/renderer.js";

/**
 * The text rules for the image that this worker is drawing. patches/satori-yoga/older-text.patch
 * makes satori read them.
 */
export const textRules: TextRules = {
  measuresLetters: false,
  keepsFractions: false,
  scalesLineHeight: false,
};

/**
 * The scripts that can be measured letter by letter. In others, letters may join or reorder, so
 * only whole words can be.
 */
const STANDS_ALONE = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}]/u;

export function isMeasuredAlone(grapheme: string): boolean {
  return textRules.measuresLetters && STANDS_ALONE.test(grapheme);
}

export function roundToPixel(length: number): number {
  return textRules.keepsFractions ? length : Math.round(length);
}
