import type { Head } from "../snapshot/heads.js";
import type { Holding } from "./kinds.js";
import type { Pair } from "./pairs.js";
import { familiesOf } from "./structured-types.js";
import type { Thresholds } from "./thresholds.js";

/**
 * The fewest pages that a nested folder must lose to fail. A smaller one is more likely one product
 * or one month than a section.
 */
const MIN_DEEP_SECTION = 5;
/**
 * The pages of each of these types form a section too, which matters on sites whose URLs have no
 * folders.
 */
const PAGE_TYPES = ["Product", "Article", "Recipe"];

interface Section {
  /** As in "3 of 4 pages in /blog". */
  name: string;
  isDeep: boolean;
}

/** @param withOwnFolder Count `/blog` as a page of the folder `/blog`. */
function sectionsOf(path: string, head: Head, withOwnFolder: boolean): Section[] {
  const segments = path.replace(/\?.*/, "").split("/").filter(Boolean);
  const folders = withOwnFolder && !path.includes("?") ? segments : segments.slice(0, -1);
  const types = familiesOf(head).filter((type) => PAGE_TYPES.includes(type));
  return [
    { name: "pages", isDeep: false },
    ...folders.map((_, at) => ({
      name: `pages in /${folders.slice(0, at + 1).join("/")}`,
      isDeep: at > 0,
    })),
    ...types.map((type) => ({ name: `${type} pages`, isDeep: false })),
  ];
}

export interface Loss {
  holding: Holding;
  lost: Set<Pair>;
  /** The loss fails only by the section threshold, not by the site-wide ones. */
  isBySection: boolean;
}

/**
 * Returns a function that describes the threshold a loss reaches, or gives undefined if it reaches
 * none.
 * @param compared The indexable pages of the snapshot that were checked again.
 * @param siteSize How many indexable pages the snapshot has.
 */
export function createScale(
  compared: Pair[],
  siteSize: number,
  { minPages, maxPages, sitePercent, sectionPercent }: Thresholds,
): (loss: Loss) => string | undefined {
  const least = Math.min(minPages, siteSize);

  function inSection({ holding, lost }: Loss): string | undefined {
    const tallies = new Map<string, Section & { had: number; lost: number }>();
    for (const pair of compared) {
      const isLost = lost.has(pair);
      if (!isLost && !holding.test(pair.before)) continue;
      // `/blog` counts as a page of its folder only if it was lost too, so that a surviving index
      // cannot keep the section under the threshold.
      for (const section of sectionsOf(pair.path, pair.before, isLost)) {
        const tally = tallies.get(section.name) ?? { ...section, had: 0, lost: 0 };
        tallies.set(section.name, tally);
        tally.had++;
        if (isLost) tally.lost++;
      }
    }
    const [largest] = [...tallies.values()]
      .filter(({ lost, isDeep }) => lost >= Math.max(least, isDeep ? MIN_DEEP_SECTION : 0))
      .filter(({ lost, had }) => lost * 100 >= had * sectionPercent)
      .sort((a, b) => b.lost - a.lost);
    if (!largest) return;
    const { name, had } = largest;
    return `${largest.lost} of the ${had} ${name} that could lose this; the threshold is ${sectionPercent}%`;
  }

  return (loss) => {
    const { size } = loss.lost;
    if (size < least) return;
    if (loss.isBySection) return inSection(loss);
    if (size * 100 >= compared.length * sitePercent)
      return `${size} of the site's ${compared.length} pages; the threshold is ${sitePercent}%`;
    return (
      inSection(loss) ??
      (size >= maxPages ? `${size} pages; the threshold is ${maxPages}` : undefined)
    );
  };
}
