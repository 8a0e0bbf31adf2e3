import bidiJs from "bidi-js";

// Unicode's bidirectional algorithm, in place of satori's own, which goes word by word and so turns
// `09:00-17:00` around. satori calls these, by patches/satori/bidi.patch.

// Its types describe an ES module, and its package is CommonJS.
const bidiFactory = bidiJs as unknown as typeof bidiJs.default;
let bidi: ReturnType<typeof bidiFactory> | undefined;

/**
 * bidi-js reads each half of a surrogate pair as a letter, so each pair is replaced by two
 * characters of the same bidi type.
 */
const STAND_INS: Record<string, string | undefined> = { L: "aa", R: "אא", AL: "اا", EN: "00" };

/** The embedding level of each piece of a paragraph. */
export function levelsOf(pieces: string[], count: number, baseLevel: number): number[] {
  const { getEmbeddingLevels, getBidiCharTypeName } = (bidi ??= bidiFactory());
  const text = pieces
    .join("")
    .replace(/[\u{10000}-\u{10ffff}]/gu, (sign) => STAND_INS[getBidiCharTypeName(sign)] ?? "!!");
  const { levels } = getEmbeddingLevels(text, baseLevel ? "rtl" : "ltr");
  let at = 0;
  return Array.from({ length: count }, (_, index) => {
    const level = levels[at] ?? baseLevel;
    at += pieces[index]?.length ?? 0;
    return level;
  });
}

/** Splits a word wherever its level could change. Marks and joiners stay with their letters. */
export function splitByType(word: string): string[] {
  const parts: string[] = [];
  let last: string | undefined;
  for (const character of word) {
    const type = (bidi ??= bidiFactory()).getBidiCharTypeName(character);
    // The parts of an emoji have several types, and satori finds its image by the whole.
    const joins =
      /NSM|BN/.test(type) ||
      parts.at(-1)?.endsWith("\u200d") ||
      /\p{Emoji_Modifier}/u.test(character);
    if (parts.length && (joins || type === last)) parts[parts.length - 1] += character;
    else parts.push(character);
    if (!joins) last = type;
  }
  return parts;
}
