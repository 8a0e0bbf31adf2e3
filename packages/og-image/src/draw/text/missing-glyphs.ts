const SCRIPTS = [
  "Arabic",
  "Hebrew",
  "Thai",
  "Devanagari",
  "Bengali",
  "Tamil",
  "Telugu",
  "Kannada",
  "Malayalam",
  "Gujarati",
  "Gurmukhi",
  "Sinhala",
  "Khmer",
  "Lao",
  "Myanmar",
  "Georgian",
  "Armenian",
  "Ethiopic",
];

/** @param all The text, which tells what language an ideograph is in. */
export function packageFor(character: string, all: string): string {
  if (/\p{sc=Hangul}/u.test(character)) return "@fontsource/noto-sans-kr";
  if (/[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\uff00-\uffef]/u.test(character)) {
    if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(all)) return "@fontsource/noto-sans-jp";
    return /\p{sc=Hangul}/u.test(all)
      ? "@fontsource/noto-sans-kr"
      : "@fontsource/noto-sans-sc (or -tc, or -jp)";
  }
  const script = SCRIPTS.find((name) => new RegExp(`\\p{scx=${name}}`, "u").test(character));
  if (script) return `@fontsource/noto-sans-${script.toLowerCase()}`;
  if (/\p{Sm}/u.test(character)) return "@fontsource/noto-sans-math";
  return /\p{S}/u.test(character) ? "@fontsource/noto-sans-symbols-2" : "@fontsource/noto-sans";
}

/** Names the characters that a card could not draw, and the packages that have them. */
export function describeMissing(characters: string[]): string {
  const all = characters.join("");
  const packages = new Set(characters.map((character) => packageFor(character, all)));
  return `No font has "${characters.slice(0, 20).join("")}", so those characters are left out. Install ${[...packages].join(" and ")}, and name it in \`fonts\`.`;
}
