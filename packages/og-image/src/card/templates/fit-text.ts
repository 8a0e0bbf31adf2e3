// Templates are plain data with no way to measure, so a title's size is estimated, on the wide side.

const WIDE =
  /[\u1100-\u11ff\u2e80-\ud7af\uf900-\ufaff\uff00-\uffef\u{1f000}-\u{3ffff}\u2600-\u27bf]/u;

/** In ems of bold Inter. */
function advance(character: string): number {
  if (/[ijlI.,:;'’!| ]/.test(character)) return 0.29;
  if (/[frt()/-]/.test(character)) return 0.42;
  if (/[mwMW@%—ЖШЩЮЫФМжшщюœŒÆæ]/.test(character)) return 1.1;
  if (WIDE.test(character)) return 1.04;
  if (/[\p{M}\p{Cf}]/u.test(character)) return 0;
  return /\p{Lu}/u.test(character) ? 0.75 : 0.62;
}

/** The widths, in ems, of the pieces that a line can break between. */
function words(text: string): number[] {
  const widths = [0];
  for (const character of text) {
    widths.push((widths.pop() ?? 0) + advance(character));
    if (character === " " || WIDE.test(character)) widths.push(0);
  }
  return widths;
}

function countLines(widths: number[], line: number): number {
  let lines = 1;
  let used = 0;
  for (const width of widths) {
    if (used && used + width > line) {
      lines++;
      used = 0;
    }
    for (used += width; used > line; used -= line - 1) lines++;
  }
  return lines;
}

export interface Fitted {
  fontSize: number;
  lineHeight: number;
  /** The most lines that the box holds. Longer text ends in an ellipsis. */
  lineClamp: number;
  /** The height that the text is expected to take. */
  height: number;
}

const SMALLEST = 24;

/** The largest size at which `text` fits the box, breaking a word only if it must. */
export function fitText(text: string, width: number, height: number, largest: number): Fitted {
  const widths = words(text.slice(0, 400));
  const longest = Math.max(...widths);
  // Scripts with marks above and below need more room between lines.
  const leading = /[\u0590-\u0fff\u1e9f-\u1eff]/.test(text) ? 1.32 : 1.14;
  for (let fontSize = largest; ; fontSize -= 2) {
    const lineHeight = Math.round(fontSize * leading);
    const lineClamp = Math.floor(height / lineHeight);
    const lines = countLines(widths, width / fontSize);
    const breaksWord = longest * fontSize > width && fontSize > 44;
    if (fontSize <= SMALLEST || (lines <= lineClamp && !breaksWord)) {
      return { fontSize, lineHeight, lineClamp, height: Math.min(lines, lineClamp) * lineHeight };
    }
  }
}
