const JOINER = "\u2060";

const KOREAN_WORD = /\p{sc=Hangul}{2,}/gu;

/** A word in kanji or katakana, with the endings and particles that follow it. A compound such as 寄り添う is one word. */
const JAPANESE_PHRASE =
  /(?:\p{sc=Han}[いきぎしちびみりえけげめれ](?=\p{sc=Han})|[\p{sc=Han}\p{sc=Katakana}ー])+\p{sc=Hiragana}*/gu;
const KANA = /[\p{sc=Hiragana}\p{sc=Katakana}]/u;

/** A particle, or a piece of a word that the dictionary lacks. */
const LONE_KANA = /^[\p{sc=Hiragana}\p{sc=Katakana}ー]$/u;

/** A longer phrase may be broken between its words, so that it does not shrink the whole title. */
const LONGEST_PHRASE = 7;

let dictionary: Intl.Segmenter | undefined;

/** The last two words, if they are short and at least two come before them. */
const SHORT_ENDING = /(?<=\S \S+ \S{1,6}) (?=\S{1,5}$)/u;

/**
 * Forbids the breaks that would spoil a title: before a short last word, and in Korean and Japanese,
 * where a line may break anywhere, inside a word.
 */
export function keepWordsWhole(title: string): string {
  const text = title.normalize().replace(SHORT_ENDING, "\u00a0").replace(KOREAN_WORD, join);
  if (!KANA.test(text)) return text;
  return text.replace(JAPANESE_PHRASE, (phrase) => partsOf(phrase).map(join).join(""));
}

/** A phrase in parts that each hold whole words, and of which none starts with a lone kana. */
function partsOf(phrase: string): string[] {
  if (phrase.length <= LONGEST_PHRASE) return [phrase];
  dictionary ??= new Intl.Segmenter("ja", { granularity: "word" });
  const parts: string[] = [];
  let part = "";
  for (const { segment: word } of dictionary.segment(phrase)) {
    if (part && part.length + word.length > LONGEST_PHRASE && !LONE_KANA.test(word)) {
      parts.push(part);
      part = "";
    }
    part += word;
  }
  return [...parts, part];
}

function join(word: string): string {
  return [...word].join(JOINER);
}
