import { walk, type SceneNode } from "../../card/scene/scene.js";
import type { Measurer, Run } from "../engine.js";

const SOFT = "\u00ad";

/** Layouts spent on one card's hyphens. Each line takes one or two. */
const MAX_PASSES = 24;

/** satori and Takumi before 2.17 break a line at a soft hyphen, but do not draw it. This writes one where a line ends there. */
export async function showHyphens(tree: SceneNode, measurer: Measurer): Promise<void> {
  const texts: Array<{
    children: SceneNode["props"]["children"];
    index: number;
    pieces: string[];
  }> = [];
  walk(tree, ({ props: { children } }) =>
    children.forEach((child, index) => {
      if (typeof child !== "string" || !child.includes(SOFT)) return;
      texts.push({ children, index, pieces: child.split(SOFT) });
      // Remove the soft hyphens, and restore them for one text at a time below, so that each one in
      // a layout is known to be that text's.
      children[index] = child.replaceAll(SOFT, "");
    }),
  );

  let passes = 0;
  for (const { children, index, pieces } of texts) {
    const shown = new Set<number>();
    const write = (joint: string): string =>
      pieces.map((piece, at) => (shown.has(at) ? `${piece}-` : piece)).join(joint);

    while (passes++ < MAX_PASSES) {
      children[index] = write(SOFT);
      const runs = await measurer.runs(tree);
      if (hasOwnHyphen(runs)) {
        for (const text of texts) text.children[text.index] = text.pieces.join(SOFT);
        return;
      }
      const wrong = endsLine(runs).findIndex((ends, at) => ends !== shown.has(at));
      if (wrong < 0) break;
      // If showing a hyphen pushed its piece onto the next line, the line no longer breaks there,
      // so join the two pieces.
      if (shown.delete(wrong)) pieces.splice(wrong, 2, `${pieces[wrong]}${pieces[wrong + 1]}`);
      else shown.add(wrong);
    }
    // The soft hyphens can go now, since a line may also break after the real hyphens that were
    // added.
    children[index] = write("");
  }
}

function hasOwnHyphen(runs: Run[]): boolean {
  return runs.some(({ text }, index) => text.endsWith(SOFT) && runs[index + 1]?.text === "\u2010");
}

/** For each soft hyphen in the laid-out text, whether a line ends there. */
function endsLine(runs: Run[]): boolean[] {
  return runs.flatMap(({ text, y }, index) => {
    const pieces = text.split(SOFT).slice(1);
    const wraps = (runs[index + 1]?.y ?? y) > y + 4;
    return pieces.map((after, at) => wraps && !after && at === pieces.length - 1);
  });
}
