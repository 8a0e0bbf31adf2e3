import { walk, type FitRule, type SceneNode, type Style } from "../../card/scene/scene.js";
import type { Measurer } from "../engine.js";

/** Sizes each title that has a `data-fit` by measuring it, balances its lines, and gives the room that is left to the text after it. */
export async function fitTitles(tree: SceneNode, measurer: Measurer): Promise<void> {
  const parents: SceneNode[] = [];
  walk(tree, (node) => void (childWith(node, "data-fit") && parents.push(node)));

  for (const parent of parents) {
    const title = childWith(parent, "data-fit") as SceneNode;
    const rest = childWith(parent, "data-rest");
    const rule = JSON.parse(`${title.props["data-fit"]}`) as FitRule;
    const [gap, line] = rest
      ? [Number(rest.props.style.marginTop), lineHeight(rest.props.style)]
      : [0, 0];

    const reserve = rest ? gap + 2 * line : 0;
    const { fontSize, height, isWhole } = await fit(title, rule, reserve, tree, measurer);
    const { style } = title.props;
    style.fontSize = fontSize;
    style.lineClamp = Math.max(1, Math.floor((rule.height + 1) / lineHeight(style)));
    // Balancing narrows the lines, which must not be a reason to break a word.
    if (isWhole && height > 1.5 * lineHeight(style))
      Object.assign(style, { textWrap: "balance", overflowWrap: "normal" });

    if (!rest) continue;
    const lines = Math.min(
      Number(rest.props.style.lineClamp),
      Math.floor((rule.height - height - gap) / line),
    );
    if (lines > 0) rest.props.style.lineClamp = lines;
    else parent.props.children = parent.props.children.filter((child) => child !== rest);
  }
}

function childWith({ props }: SceneNode, attribute: string): SceneNode | undefined {
  return props.children.find(
    (child): child is SceneNode => typeof child !== "string" && attribute in child.props,
  );
}

function lineHeight(style: Style): number {
  return Number(style.fontSize) * Number(style.lineHeight);
}

interface Fitted {
  fontSize: number;
  height: number;
  /** All of it shows, and no word is broken or hyphenated. */
  isWhole: boolean;
}

/** How much of the last size is tried next, when a title only has to lose a line. */
const STEP = 0.94;

/** @param reserve The height to leave free, if the title can afford it. */
async function fit(
  title: SceneNode,
  { width, height: room, largest, smallest, comfortable }: FitRule,
  reserve: number,
  tree: SceneNode,
  measurer: Measurer,
): Promise<Fitted> {
  const { fontWeight, letterSpacing = 0, lineHeight } = title.props.style;
  const { fontFamily } = { ...tree.props.style, ...title.props.style };
  // A soft hyphen takes room once it shows.
  const hyphen = title.props.children.join().includes("\u00ad") ? 0.5 : 0;
  const probe = (style: Style): SceneNode => ({
    type: "div",
    props: {
      style: { fontWeight, fontFamily, letterSpacing, lineHeight, ...style },
      children: title.props.children,
    },
  });
  const wrapped = (fontSize: number): SceneNode =>
    probe({ fontSize, width: width - hyphen * fontSize, flexShrink: 0, overflowWrap: "anywhere" });
  const measure = (...children: SceneNode[]): ReturnType<Measurer["boxes"]> =>
    measurer.boxes({
      type: "div",
      props: { style: { display: "flex", alignItems: "flex-start", width: 1 }, children },
    });

  // In a row with no room, a box shrinks to its longest word.
  const [word, whole] = await measure(probe({ fontSize: largest }), wrapped(largest));
  const heights = new Map([[largest, whole?.height ?? 0]]);
  const unbroken = Math.floor((width - 2) / ((word?.width ?? 0) / largest + hyphen));
  // A word that fits at no size is broken.
  const top = Math.min(largest, unbroken >= smallest ? unbroken : comfortable);

  async function heightAt(fontSize: number): Promise<number> {
    if (!heights.has(fontSize))
      heights.set(fontSize, (await measure(wrapped(fontSize)))[0]?.height ?? 0);
    return heights.get(fontSize) as number;
  }

  /** About the largest size from `least` up that is no taller than `limit`. Each try costs a layout. */
  async function search(least: number, limit: number): Promise<number | undefined> {
    let fontSize = top;
    for (;;) {
      const height = await heightAt(fontSize);
      if (height <= limit) return fontSize;
      if (fontSize <= least) return;
      // Height falls in step with the size if the lines stay as they are, and with its square if they fill up.
      const withSameLines = (fontSize * limit) / height;
      const withFullLines = fontSize * Math.sqrt(Math.max(0, limit) / height);
      const guess = Math.max(withSameLines - 0.5, Math.min(STEP * fontSize, withFullLines));
      fontSize = Math.max(least, Math.floor(guess));
    }
  }

  const fontSize =
    (await search(comfortable, room - reserve)) ?? (await search(smallest, room)) ?? smallest;
  const height = await heightAt(fontSize);
  return { fontSize, height, isWhole: !hyphen && fontSize <= unbroken && height <= room };
}
