/**
 * A separator in a title, with its spaces. Splitting by it puts the title's parts at the even
 * positions.
 */
const SEPARATOR = /( ?[|·•»–—] ?| [-/] | ?:+ )/;

/** The page's own part of a served title. @masthead/seo has the same rule, and a test holds the two together. */
export function withoutBrand(title: string, brand: string): string {
  const tokens = title.split(SEPARATOR);
  const length = brand.split(SEPARATOR).length;
  let start = 0;
  let end = tokens.length;
  for (let at = 0; brand && at < end; at += 2) {
    const part = tokens.slice(at, at + length).join("");
    if (at < start || part.toLowerCase() !== brand.toLowerCase()) continue;
    if (at === start) start = at + length + 1;
    else end = at - 1;
  }
  return tokens.slice(start, end).join("") || title;
}
