import { walk, type SceneNode } from "../../card/scene/scene.js";
import type { Measurer, Run } from "../engine.js";

const SOFT = "\u00ad";

/** Layouts spent on one card's hyphens. Each line takes one or two. */
const MAX_PASSES = 24;

/** Both engines break a line at a soft hyphen, and neither draws it. This writes one where a line ends there. */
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
      // One text at a time has them, so that they can be counted.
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
      const wrong = endsLine(await measurer.runs(tree)).findIndex(
        (ends, at) => ends !== shown.has(at),
      );
      if (wrong < 0) break;
      // A hyphen that pushed its piece onto the next line leaves no break there.
      if (shown.delete(wrong)) pieces.splice(wrong, 2, `${pieces[wrong]}${pieces[wrong + 1]}`);
      else shown.add(wrong);
    }
    // A line may break after a hyphen anyway.
    children[index] = write("");
  }
}

/** For each soft hyphen that is drawn. */
function endsLine(runs: Run[]): boolean[] {
  return runs.flatMap(({ text, y }, index) => {
    const pieces = text.split(SOFT).slice(1);
    const wraps = (runs[index + 1]?.y ?? y) > y + 4;
    return pieces.map((after, at) => wraps && !after && at === pieces.length - 1);
  });
}
