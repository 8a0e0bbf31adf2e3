import { count } from "../../text.js";
import type { AuditResult, Change } from "../result.js";
import type { Settings } from "../settings/settings.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import { createComparer } from "./compare.js";
import { CHANGE_IDS, kindOf, type Difference } from "./kinds.js";
import type { Pair, Pairing } from "./pairs.js";
import { createScale, type Loss } from "./weigh.js";

interface Group {
  first: Difference;
  pages: Change["pages"];
  /** The loss that this group counts towards. Groups that lost the same thing share one. */
  loss?: Loss;
  /** Why one page is enough to fail: this kind of change always fails, or the start page has it. */
  failsAlone?: "always" | "start";
}

/** What differs from a snapshot, and whether each difference is large enough to fail. */
export function findChanges(
  result: AuditResult,
  baseline: Snapshot,
  { pairs, added, siteSize }: Pairing,
  { thresholds, rules, options }: Settings,
  isKept: (rule: string, url: string) => boolean,
): Change[] {
  const { site } = result;
  const groups = new Map<string, Group>();
  const losses = new Map<string, Loss>();

  function note(url: string, difference: Difference, pair?: Pair): void {
    const { kind, detail, before, after, holding, isVital } = difference;
    if (!isKept(kind, url)) return;
    const group = groups.get(`${kind} ${detail}`) ?? { first: difference, pages: [] };
    groups.set(`${kind} ${detail}`, group);
    group.pages.push({ url, before, after });

    const { failsOn } = kindOf(kind);
    if (failsOn === "always" && !isWithdrawn(difference, url)) group.failsAlone = "always";
    if (!holding || !pair?.counts) return;
    if (isVital && (pair.movedTo?.url ?? url) === site.start) group.failsAlone ??= "start";
    const isBySection = failsOn === "section";
    group.loss = losses.get(holding.name) ?? { holding, lost: new Set(), isBySection };
    losses.set(holding.name, group.loss);
    group.loss.lost.add(pair);
  }

  /**
   * Whether a page was removed on purpose: it became noindex or blocked, and also left the sitemap.
   * That is weighed as a 404 would be.
   */
  function isWithdrawn({ kind }: Difference, url: string): boolean {
    const isShutOut = kind === "became-noindex" || kind === "became-blocked";
    return isShutOut && site.sitemapComplete && !site.listed.has(url) && url !== site.start;
  }

  const compare = createComparer(pairs, {
    result,
    version: baseline.version,
    textPercent: thresholds.textPercent,
    isPreview: options.preview,
  });
  for (const pair of pairs)
    for (const difference of compare(pair)) note(pair.url, difference, pair);
  for (const url of added) note(url, { kind: "page-added" });
  for (const { url } of baseline.hasNotFound ? site.faults["soft-404"] : [])
    note(url, { kind: "not-found-lost" });
  if (baseline.hasAssets && site.hasAssets === false)
    for (const [url, { problem }] of site.brokenAssets)
      note(url, { kind: "assets-lost", after: problem });

  const compared = pairs.filter(({ counts }) => counts);
  const weigh = createScale(compared, siteSize, thresholds);
  const extents = new Map([...losses.values()].map((loss) => [loss, weigh(loss)]));

  return (
    [...groups.values()]
      .sort(({ first: a }, { first: b }) => inOrder(a, b))
      .map(({ first: { kind, detail = "" }, pages, loss, failsAlone }): Change => {
        const extent =
          (loss && extents.get(loss)) ?? (failsAlone === "start" ? "the start page" : undefined);
        const { partOf, tell } = kindOf(kind);
        const chosen = rules[kind] ?? (partOf && rules[partOf] === "error" ? "error" : undefined);
        const fails = chosen ? chosen === "error" : !!(failsAlone ?? extent);
        return {
          rule: kind,
          message: tell(count(pages.length, "page"), detail, pages.length),
          fails,
          extent: fails && !chosen && failsAlone !== "always" ? extent : undefined,
          pages: pages.sort((a, b) => (a.url < b.url ? -1 : 1)),
        };
      })
      // Lost links are reported only if they fail or the config names the rule, since every edit of
      // a menu loses a few.
      .filter(({ rule, fails }) => rule !== "links-lost" || fails || rules[rule])
  );
}

function inOrder(a: Difference, b: Difference): number {
  return (
    CHANGE_IDS.indexOf(a.kind) - CHANGE_IDS.indexOf(b.kind) ||
    `${a.detail}`.localeCompare(`${b.detail}`)
  );
}
