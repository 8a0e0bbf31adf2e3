/** Scripts that put no space between words. Neither engine has a dictionary for them. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]{2,}/gu;

let words: Intl.Segmenter | undefined;

/** Text with a zero-width space wherever a line may break between such words. */
export function markWordBreaks(text: string): string {
  return text.replace(UNSPACED, (run) => {
    words ??= new Intl.Segmenter(undefined, { granularity: "word" });
    return Array.from(words.segment(run), ({ segment }) => segment).join("\u200b");
  });
}
