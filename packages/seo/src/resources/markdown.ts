// Enough of Markdown to take the marks out of a summary. A parser would add 10 kB to every product page.

/** Code blocks, rules, the lines under headings, and links' definitions. */
const NOT_PROSE = /^```[^]*?^```|^[-=*_]{3,}$|^\[.*\]: .*/gm;

/**
 * The mark of a heading, a bullet or a quotation. A leading number stays, since it may be text, as
 * in `1. FC Köln`.
 */
const BLOCK_MARK = /^ *(?:#{1,6} (.*)|[-*+] |(?=\d\. )|(> ))/gm;

/** Code, and a character that is escaped. */
const LITERAL = /`([^`]+)`|\\([<>*_[\]])/g;

const LINK = /(!?)\[([^[\]]*)\]\((?:[^()]|\([^()]*\))*\)/g;

/** Marks that hug a phrase. Those in `2*3*4`, `snake_case_name` and `* Terms apply` do not. */
const EMPHASIS = /(^|[\s(*_])(\*{1,3}|_{1,3})(?=\S)([^*_]*[^\s*_])\2(?![\p{L}\d])/gu;

/** The headings, paragraphs and list items of Markdown, with any HTML and entities still in them. */
export function markdownBlocks(source: string): string[] {
  // A single line such as `- 5 °C` or `# of items` is far more often plain text.
  const blocks = /\n|^##/.test(source.trim()) ? withoutBlockMarks(source) : source;
  const safe = blocks.replace(LITERAL, (_, code: string | undefined, escaped: string) =>
    (code ?? escaped).replace(/[<*_[]/g, (mark) => `&#${mark.charCodeAt(0)};`),
  );
  // Twice, since a link may hold an image, and emphasis may hold more.
  return withoutInlineMarks(withoutInlineMarks(safe)).split(/\n *\n/);
}

function withoutBlockMarks(source: string): string {
  return source
    .replace(/\r/g, "")
    .replace(NOT_PROSE, "\n")
    .replace(BLOCK_MARK, (_, heading?: string, quotation?: string) => {
      if (heading) return `\n${heading}\n`;
      return quotation ? "" : "\n";
    });
}

function withoutInlineMarks(source: string): string {
  return source
    .replace(LINK, (_, isImage: string, label: string) => (isImage ? "" : label))
    .replace(EMPHASIS, "$1$3");
}
