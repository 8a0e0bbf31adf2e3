import { walk, type FitRule, type SceneNode, type Style } from "../../card/scene/scene.js";
import type { Box, Measurer } from "../engine.js";
import {
  balancedWidth,
  balanceEstimated,
  certainLines,
  isPlain,
  linesOf,
  wordsOf,
  type Words,
} from "./balance.js";

/**
 * The factor by which the font size shrinks for the next try, when a title only has to lose a line.
 */
const STEP = 0.94;

/** The factor by which a title shrinks, if that turns three sparse lines into two. */
const CLOSE_UP = 0.88;

const ONE_LINE: Style = { whiteSpace: "nowrap", flexShrink: 0 };

export interface TitleMeasurer extends Measurer {
  /** Whether its boxes have `spaces`, from which the widths of a title's words follow. */
  reportsSpaces?: boolean;
}

/** A node's text in its own font, and a style to measure it in. */
type Probe = [SceneNode, Style];

/** Each call costs a layout. */
type Measure = (...probes: Probe[]) => Promise<Box[]>;

type HeightOf = (fontSize: number, width: number) => Promise<number>;

/** A title at its rule's largest size. */
interface Extent {
  longestWord: number;
  /** Its width on one line. */
  length: number;
  /** The width of the text after the title, on one line and at its own font size. */
  restLength: number;
  /** The words' widths, if known. They let lines be counted with no further layout. */
  words?: Words;
}

/**
 * Sizes each title that has a `data-fit` by measuring it, balances its lines, and gives the room
 * that is left to the text after it.
 */
export async function fitTitles(tree: SceneNode, measurer: TitleMeasurer): Promise<void> {
  const parents: SceneNode[] = [];
  walk(tree, (node) => void (childWith(node, "data-fit") && parents.push(node)));

  // The row is 1 px wide, so a probe that may wrap shrinks to the width of its longest word.
  const measure: Measure = (...probes) =>
    measurer.boxes({
      type: "div",
      props: {
        style: { display: "flex", alignItems: "flex-start", width: 1 },
        children: probes.map(([node, style]) => probeOf(node, tree, style)),
      },
    });
  for (const parent of parents) await fitWords(parent, measure, !!measurer.reportsSpaces);
}

async function fitWords(
  parent: SceneNode,
  measure: Measure,
  reportsSpaces: boolean,
): Promise<void> {
  const title = childWith(parent, "data-fit") as SceneNode;
  const rest = childWith(parent, "data-rest");
  const rule = JSON.parse(`${title.props["data-fit"]}`) as FitRule;
  const [gap, line] = rest
    ? [Number(rest.props.style.marginTop), lineHeight(rest.props.style)]
    : [0, 0];

  const extent = await extentOf(title, rest, rule, measure, reportsSpaces);
  const reserve = gap + line * (extent.restLength > rule.width ? 2 : 1);
  const heightOf = heightFinder(title, rule, extent, measure);
  const { fontSize, height } = await fit(title, rule, extent, reserve, heightOf);
  const { style } = title.props;
  style.fontSize = fontSize;
  style.lineClamp = Math.max(1, Math.floor((rule.height + 1) / lineHeight(style)));
  if (height <= rule.height && !hyphenRoom(title)) {
    const scale = fontSize / rule.largest;
    style.width = await balancedWidth(
      {
        length: extent.length * scale,
        longestWord: extent.longestWord * scale,
        lines: Math.round(height / lineHeight(style)),
      },
      rule.width,
      async (width) => (await heightOf(fontSize, width)) < height + lineHeight(style) / 2,
    );
  }

  if (!rest) return;
  const lines = Math.min(
    Number(rest.props.style.lineClamp),
    Math.floor((rule.height - height - gap) / line),
  );
  if (lines > 0) rest.props.style.lineClamp = lines;
  else parent.props.children = parent.props.children.filter((child) => child !== rest);
  rest.props.style.width = balanceEstimated(textOf(rest), extent.restLength, lines, rule.width);
}

function childWith({ props }: SceneNode, attribute: string): SceneNode | undefined {
  return props.children.find(
    (child): child is SceneNode => typeof child !== "string" && attribute in child.props,
  );
}

function textOf({ props }: SceneNode): string {
  return props.children.join("");
}

function lineHeight(style: Style): number {
  return Number(style.fontSize) * Number(style.lineHeight);
}

/** The width to reserve, in ems, for a soft hyphen that shows at a line break. */
function hyphenRoom(title: SceneNode): number {
  return textOf(title).includes("\u00ad") ? 0.5 : 0;
}

function probeOf({ props }: SceneNode, tree: SceneNode, style: Style): SceneNode {
  const { fontFamily = tree.props.style.fontFamily, fontWeight = 400, lineHeight } = props.style;
  const { letterSpacing = 0 } = props.style;
  return {
    type: "div",
    props: {
      style: { fontFamily, fontWeight, letterSpacing, lineHeight, ...style },
      children: props.children,
    },
  };
}

/** Gives a function that finds the title's height, with a layout only where it must. */
function heightFinder(title: SceneNode, rule: FitRule, extent: Extent, measure: Measure): HeightOf {
  const known = new Map<string, number>();
  return async (fontSize, width) => {
    const scale = fontSize / rule.largest;
    const lines = extent.words
      ? linesOf(extent.words, scale, width)
      : certainLines(extent.length * scale, extent.longestWord * scale, width);
    if (lines && !hyphenRoom(title)) return lines * lineHeight({ ...title.props.style, fontSize });

    const key = `${fontSize} ${width}`;
    if (!known.has(key)) {
      const room = width - hyphenRoom(title) * fontSize;
      const style = { fontSize, width: room, flexShrink: 0, overflowWrap: "anywhere" };
      const [box] = await measure([title, style]);
      known.set(key, box?.height ?? 0);
    }
    return known.get(key) as number;
  };
}

async function extentOf(
  title: SceneNode,
  rest: SceneNode | undefined,
  rule: FitRule,
  measure: Measure,
  reportsSpaces: boolean,
): Promise<Extent> {
  const fontSize = rule.largest;
  const oneLine: Probe[] = [[title, { fontSize, ...ONE_LINE }]];
  if (rest) oneLine.push([rest, { fontSize: rest.props.style.fontSize, ...ONE_LINE }]);
  const longestWord: Probe = [title, { fontSize }];

  // Where the spaces cannot give the words' widths, the same layout also measures the longest word.
  const expectsWords = reportsSpaces && isPlain(textOf(title));
  const boxes = await measure(...oneLine, ...(expectsWords ? [] : [longestWord]));
  const [line, restLine] = boxes.splice(0, oneLine.length);
  const words = line && wordsOf(textOf(title), line);
  const wordBoxes = expectsWords && !words ? await measure(longestWord) : boxes;
  return {
    longestWord: Math.max(0, ...(words?.widths ?? wordBoxes.map(({ width }) => width))),
    length: line?.width ?? 0,
    restLength: restLine?.width ?? 0,
    words,
  };
}

/** @param reserve The height to leave free, if the title can afford it. */
async function fit(
  title: SceneNode,
  { width, height: room, largest, smallest, comfortable }: FitRule,
  extent: Extent,
  reserve: number,
  heightOf: HeightOf,
): Promise<{ fontSize: number; height: number }> {
  const unbroken = Math.floor((width - 2) / (extent.longestWord / largest + hyphenRoom(title)));
  // Start at the largest size at which the longest word fits. If it fits at no allowed size, it is
  // broken across lines.
  const top = Math.min(largest, unbroken >= smallest ? unbroken : comfortable);

  const heightAt = (fontSize: number): Promise<number> => heightOf(fontSize, width);

  /** About the largest size from `least` up that is no taller than `limit`. */
  async function search(least: number, limit: number): Promise<number | undefined> {
    let fontSize = top;
    for (;;) {
      const height = await heightAt(fontSize);
      if (height <= limit) return fontSize;
      if (fontSize <= least) return;
      // Height is proportional to the font size if the line breaks stay the same, and to its square
      // if the lines refill.
      const withSameLines = (fontSize * limit) / height;
      const withFullLines = fontSize * Math.sqrt(Math.max(0, limit) / height);
      const guess = Math.max(withSameLines - 0.5, Math.min(STEP * fontSize, withFullLines));
      fontSize = Math.max(least, Math.floor(guess));
    }
  }

  /** Three lines with text for two leave a word stranded, as in "Stoneware / for / every day". */
  async function closeUp(fontSize: number): Promise<number> {
    const linesAt = async (size: number): Promise<number> =>
      Math.round((await heightAt(size)) / lineHeight({ ...title.props.style, fontSize: size }));
    const fitsTwoLines = (extent.length * fontSize) / largest <= 2 * width;
    if (!fitsTwoLines || (await linesAt(fontSize)) !== 3) return fontSize;
    const smaller = Math.floor(CLOSE_UP * fontSize);
    return smaller >= comfortable && (await linesAt(smaller)) < 3 ? smaller : fontSize;
  }

  const fontSize = await closeUp(
    (await search(comfortable, room - reserve)) ?? (await search(smallest, room)) ?? smallest,
  );
  return { fontSize, height: await heightAt(fontSize) };
}
