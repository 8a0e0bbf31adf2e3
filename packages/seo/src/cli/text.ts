/**
 * Escapes text from a page or a file for printing, in JSON's notation. It covers control characters
 * and bidi overrides, which a terminal would obey, and `##[`, which CI runners take for a command
 * anywhere in a line.
 */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]|(?<=##)\[/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
