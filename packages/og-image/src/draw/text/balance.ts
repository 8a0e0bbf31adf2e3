import type { Box } from "../engine.js";

// Lines are balanced by narrowing their box. satori's `text-wrap: balance` searches for that width
// with many layouts, so it is worked out here.

/** A text as it falls into lines. Lengths are in pixels. */
export interface Paragraph {
  /** On one line. */
  length: number;
  longestWord: number;
  lines: number;
}

/** The widths of a text's words, and of the space between two. */
export interface Words {
  widths: number[];
  space: number;
}

const BREAK = /[ \u200b\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;

/**
 * A safety margin in pixels, since engines round widths, and kerning across a line break is lost.
 */
const SPARE = 4;

/**
 * A width in which the text takes no more lines than it has, and breaks no word.
 * @param waste What a full line may leave empty. It is never more than the longest word.
 */
function widthFor({ length, longestWord, lines }: Paragraph, waste = longestWord): number {
  return Math.ceil(Math.max(longestWord, (length + (lines - 1) * waste) / lines)) + SPARE;
}

/** How many lines a text takes, if that follows from its lengths with no layout. */
export function certainLines(
  length: number,
  longestWord: number,
  room: number,
): number | undefined {
  const lines = Math.max(1, Math.ceil(length / room));
  return widthFor({ length, longestWord, lines }) <= room ? lines : undefined;
}

const LETTER = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\d]/u.source;
const PLAIN_WORD = new RegExp(`^(&|${LETTER}(${LETTER}|['’.,:;!?%-]){0,19})$`, "u");

/**
 * Whether a text is only short, plain words, so that its lines can be counted by breaking at
 * spaces.
 */
export function isPlain(text: string): boolean {
  return text.split(" ").every((word) => PLAIN_WORD.test(word));
}

/**
 * Reads the words' widths from the box of a text laid out on one line. Undefined if the text is not
 * plain, or the engine did not report its spaces.
 */
export function wordsOf(text: string, { width, spaces }: Box): Words | undefined {
  if (spaces?.length !== text.split(" ").length - 1 || !isPlain(text)) return;
  const starts = [0, ...spaces.map(({ end }) => end)];
  return {
    widths: starts.map((start, at) => (spaces[at]?.start ?? width) - start),
    space: Math.max(0, ...spaces.map(({ start, end }) => end - start)),
  };
}

/** The most lines that the words take at a scale. Nothing if one of them has to be broken. */
export function linesOf({ widths, space }: Words, scale: number, room: number): number | undefined {
  const limit = (room - SPARE) / scale;
  let [lines, used] = [1, -space];
  for (const width of widths) {
    if (width > limit) return;
    used += space + width;
    if (used > limit) [lines, used] = [lines + 1, width];
  }
  return lines;
}

/** @param keepsLines Measures whether the text has no more lines at a width. */
export async function balancedWidth(
  text: Paragraph,
  room: number,
  keepsLines: (width: number) => Promise<boolean>,
): Promise<number> {
  if (text.lines < 2) return room;
  // With three or more lines, or one very long word, the safe width can still leave the last line
  // short. So try narrower widths first.
  if (text.lines > 2 || text.longestWord > text.length / 2) {
    for (const share of [0.3, 0.6]) {
      const width = widthFor(text, share * text.longestWord);
      if (width < room && (await keepsLines(width))) return width;
    }
  }
  return Math.min(room, widthFor(text));
}

/**
 * A balanced width for a description, estimated from its one-line length alone. One that needs more
 * than `mostLines` keeps the full width.
 */
export function balanceEstimated(
  text: string,
  length: number,
  mostLines: number,
  room: number,
): number {
  const lines = Math.ceil(length / room);
  if (lines < 2 || lines > mostLines) return room;
  const letters = Math.max(...text.split(BREAK).map((word) => word.length), 2);
  // Estimate the longest word with a 30% margin, since its letters may be wider than average.
  const longestWord = (1.3 * length * letters) / text.length;
  return Math.min(room, widthFor({ length, longestWord, lines }));
}
