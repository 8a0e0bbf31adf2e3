const JOINER = "\u2060";

const KOREAN_WORD = /\p{sc=Hangul}{2,}/gu;

/** A word in kanji or katakana, with the endings and particles that follow it. */
const JAPANESE_PHRASE = /[\p{sc=Han}\p{sc=Katakana}ー]+\p{sc=Hiragana}*/gu;
const KANA = /[\p{sc=Hiragana}\p{sc=Katakana}]/u;

/** A longer phrase may be broken, so that it does not shrink the whole title. */
const LONGEST_PHRASE = 7;

/** The last two words, if they are short and at least two come before them. */
const SHORT_ENDING = /(?<=\S \S+ \S{1,6}) (?=\S{1,5}$)/u;

/**
 * Forbids the breaks that would spoil a title: before a short last word, and in Korean and Japanese,
 * where a line may break anywhere, inside a word.
 */
export function keepWordsWhole(title: string): string {
  const text = title.normalize().replace(SHORT_ENDING, "\u00a0").replace(KOREAN_WORD, join);
  if (!KANA.test(text)) return text;
  return text.replace(JAPANESE_PHRASE, (phrase) =>
    phrase.length <= LONGEST_PHRASE ? join(phrase) : phrase,
  );
}

function join(word: string): string {
  return [...word].join(JOINER);
}
