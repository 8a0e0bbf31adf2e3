import type { TextRules } from "../../draw/renderer.js";

/** Those of the image that this worker is drawing. satori reads them, by patches/satori-yoga/older-text.patch. */
export const textRules: TextRules = {
  measuresLetters: false,
  keepsFractions: false,
  scalesLineHeight: false,
};

/** Scripts whose letters join, or change places, can only be measured by the word. */
const STANDS_ALONE = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}]/u;

export function isMeasuredAlone(grapheme: string): boolean {
  return textRules.measuresLetters && STANDS_ALONE.test(grapheme);
}

export function roundToPixel(length: number): number {
  return textRules.keepsFractions ? length : Math.round(length);
}
