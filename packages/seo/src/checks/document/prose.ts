/**
 * A summary of a page's body text, without links, controls, and shared landmarks such as `<nav>`.
 */
export interface Prose {
  /** In characters, without white space. */
  size: number;
  /** Equal for equal words, however they are spaced. */
  hash: number;
}

const NOT_PROSE = new Set(
  "head title script style noscript iframe svg nav header footer aside dialog a button select".split(
    " ",
  ),
);

export function holdsProse(tagName: string): boolean {
  return !NOT_PROSE.has(tagName);
}

const SPACE = 32;

export function addProse(prose: Prose, text: string): void {
  let { size, hash } = prose;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= SPACE) continue;
    size++;
    hash = (Math.imul(hash, 31) + code) | 0;
  }
  prose.size = size;
  prose.hash = hash;
}
