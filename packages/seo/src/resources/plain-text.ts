import { list, text } from "../model/values.js";
import { decodeEntities } from "./entities.js";
import { markdownBlocks } from "./markdown.js";

/** Only the start of a long body is ever shown, so only the start is read. */
const MAX_HTML = 100_000;

const HIDDEN = /<!--[^]*?(?:-->|$)|<(script|style|template|svg)\b[^]*?(?:<\/\1\s*>|$)/gi;
const TAG = /<\/?([a-z][\w:-]*)(?:[\s/](?:"[^"<]*"|'[^'<]*'|[^<>"'])*)?>/gi;
const BLOCK = /^(h\d|p|div|li|dd|tr|blockquote)$/i;
const INLINE = /^(a|abbr|b|code|del|em|font|i|ins|mark|s|small|span|strike|strong|sub|sup|u|wbr)$/i;

/** A title. Entities are decoded, but `<` stays: "Size <M>" is no markup. */
export function plainTitle(value: unknown): string | undefined {
  return text(decodeEntities(text(value) ?? "").replace(/\s+/g, " "));
}

/**
 * Evidence of HTML: an end tag, a line break, a first paragraph, or a tag with an attribute. `<M>`
 * and a lone `<script>` do not count.
 */
const MARKUP =
  /<\/[a-z][\w:-]*\s*>|<[bh]r\s*\/?>|<!--[^<]*-->|^<(p|div|h\d|ul|ol|li)>|<(?!script|style|template|svg)[a-z]+\s+[\w-]+=["']/i;

/** Markdown may hold HTML, while HTML starts with a tag. */
export function isHtml(value: string): boolean {
  return /^\s*</.test(value) && MARKUP.test(value);
}

/** A field that may hold text, Markdown or HTML, as one line of text. */
export function plainText(value: unknown): string | undefined {
  const start = startOf(value);
  if (isHtml(start)) return htmlText(start);
  const blocks = markdownBlocks(start);
  return sentences(blocks.map(MARKUP.test(blocks.join()) ? htmlText : plainTitle));
}

/**
 * Text or Markdown as one line of text. Anything that looks like an HTML tag is kept as written.
 */
export function markdownText(value: unknown): string | undefined {
  return sentences(markdownBlocks(startOf(value)).map(plainTitle));
}

/** HTML as one line of text. */
export function htmlText(value: unknown): string | undefined {
  const lines = startOf(value)
    .replace(/\s+/g, " ")
    .replace(HIDDEN, " ")
    // `10<sup>3</sup>` is not 103.
    .replace(/(\d)<sup>(?=\d)/g, "$1^")
    .replace(TAG, (_, name: string) => {
      if (BLOCK.test(name)) return "\n";
      return INLINE.test(name) ? "" : " ";
    });
  return sentences(lines.split("\n").map(plainTitle));
}

function startOf(value: unknown): string {
  return (typeof value === "string" ? value : (text(value) ?? "")).slice(0, MAX_HTML);
}

/** Joins headings, paragraphs and list items. Each but the last gets a full stop, if it lacks one. */
function sentences(blocks: Array<string | undefined>): string | undefined {
  const filled = list(blocks);
  const last = filled.pop();
  return last && [...filled.map(withStop), last].join(" ");
}

/** Thai has no full stop, and Chinese and Japanese have their own. */
function withStop(block: string): string {
  if (/[\u3041-\u9fff]$/.test(block)) return `${block}。`;
  return /(?![\u0e00-\u0eff])[\p{L}\d%][)"”’]?$/u.test(block) ? `${block}.` : block;
}

let graphemes: Intl.Segmenter | undefined;

/** At most `limit` UTF-16 units with the ellipsis. It ends at a word, or failing that a character. */
export function shorten(value: string | undefined, limit: number): string | undefined {
  if (!value || value.length <= limit) return value;
  let end = value.lastIndexOf(" ", limit - 1);
  // Chinese, Japanese and Thai have few spaces, and the last one may be far back.
  if (
    end < limit / 2 &&
    (end < 1 || /[\u0e00-\u0eff\u3000-\u9fff]/.test(value.slice(end, limit)))
  ) {
    graphemes ??= new Intl.Segmenter();
    end = graphemes.segment(value).containing(limit - 1)?.index ?? 0;
  }
  return `${value.slice(0, end).replace(/[ ,;:.–—-]+$/, "")}…`;
}
