import { walk, type FitRule, type SceneNode, type Style } from "../../card/scene/scene.js";
import type { Measurer } from "../engine.js";

/** Sizes each title that has a `data-fit` by measuring it, and gives the room that is left to the text after it. */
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

    const { fontSize, height } = await fit(title, rule, rest ? gap + 2 * line : 0, tree, measurer);
    const { style } = title.props;
    style.fontSize = fontSize;
    style.lineClamp = Math.max(1, Math.floor((rule.height + 1) / lineHeight(style)));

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

/** @param reserve The height to leave free, if the title can afford it. */
async function fit(
  title: SceneNode,
  { width, height: room, largest, smallest, comfortable }: FitRule,
  reserve: number,
  tree: SceneNode,
  measurer: Measurer,
): Promise<{ fontSize: number; height: number }> {
  const { fontWeight, fontFamily = tree.props.style.fontFamily, lineHeight } = title.props.style;
  // A soft hyphen takes room once it shows.
  const hyphen = title.props.children.join().includes("\u00ad") ? 0.5 : 0;
  const probe = (style: Style): SceneNode => ({
    type: "div",
    props: {
      style: { fontWeight, fontFamily, lineHeight, ...style },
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

  /** The largest size from `least` up that is no taller than `limit`, to within two pixels. */
  async function search(least: number, limit: number): Promise<number | undefined> {
    if ((await heightAt(top)) <= limit) return top;
    if (least >= top || (await heightAt(least)) > limit) return;
    let [fits, fails] = [least, top];
    while (fails - fits > 2) {
      const middle = Math.round((fits + fails) / 2);
      if ((await heightAt(middle)) <= limit) fits = middle;
      else fails = middle;
    }
    return fits;
  }

  const fontSize =
    (await search(comfortable, room - reserve)) ?? (await search(smallest, room)) ?? smallest;
  return { fontSize, height: await heightAt(fontSize) };
}
