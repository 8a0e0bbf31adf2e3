const MAYBE_EMOJI = /[\p{Extended_Pictographic}\p{Regional_Indicator}\u20e3]/u;
/** Signs that are typography unless a selector asks for the image. */
const TEXT_SIGN = /^[©®™★↔↕‼⁉]$|\ufe0e/;

let graphemes: Intl.Segmenter | undefined;

/** Text cut at its emoji, which are at the odd positions. */
export function splitEmoji(text: string): string[] {
  if (!MAYBE_EMOJI.test(text)) return [text];
  const parts = [""];
  for (const { segment } of (graphemes ??= new Intl.Segmenter()).segment(text)) {
    if (MAYBE_EMOJI.test(segment) && !TEXT_SIGN.test(segment)) parts.push(segment, "");
    else parts[parts.length - 1] += segment;
  }
  return parts;
}

/** Reads one file of `@twemoji/svg`, if there is one by that name. */
export type ReadEmoji = (file: string) => Promise<Uint8Array | undefined>;

/** A set of emoji images, such as `twemoji` from `@masthead/og-image/emoji`. @summaryOnly */
export interface EmojiSet {
  /** Part of each card's cache key. */
  readonly name: string;
  readonly read: ReadEmoji;
}

/** The built-in set is packed in groups of sixteen code points, by an emoji's first. */
export function shardOf(file: string): string {
  return (parseInt(file, 16) >> 4).toString(16);
}

/** An emoji's image. A sequence that is newer than the set falls back to its first part. */
export async function findEmoji(emoji: string, read: ReadEmoji): Promise<Uint8Array | undefined> {
  const codes = Array.from(emoji, (character) => character.codePointAt(0)?.toString(16));
  for (const name of new Set([
    codes.filter((code) => code !== "fe0f").join("-"),
    codes.join("-"),
    codes[0],
  ])) {
    const svg = await read(`${name}.svg`);
    if (svg) return svg;
  }
}
