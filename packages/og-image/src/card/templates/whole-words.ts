const JOINER = "\u2060";

const KOREAN_WORD = /\p{sc=Hangul}{2,}/gu;

/** A word in kanji or katakana, with the endings and particles that follow it. */
const JAPANESE_PHRASE = /[\p{sc=Han}\p{sc=Katakana}ー]+\p{sc=Hiragana}*/gu;
const KANA = /[\p{sc=Hiragana}\p{sc=Katakana}]/u;

/** A longer phrase may be broken, so that it does not shrink the whole title. */
const LONGEST_PHRASE = 7;

/** In Korean and Japanese a line may break inside a word, unless a joiner forbids it. */
export function keepWordsWhole(title: string): string {
  const text = title.normalize().replace(KOREAN_WORD, join);
  if (!KANA.test(text)) return text;
  return text.replace(JAPANESE_PHRASE, (phrase) =>
    phrase.length <= LONGEST_PHRASE ? join(phrase) : phrase,
  );
}

function join(word: string): string {
  return [...word].join(JOINER);
}
