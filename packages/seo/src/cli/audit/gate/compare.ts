import { followRedirects } from "../../../checks/rules/site-facts.js";
import { pathOf, type AuditResult } from "../result.js";
import type { Head } from "../snapshot/heads.js";
import { everyPage, kindOf, type Difference, type Holding } from "./kinds.js";
import type { Pair } from "./pairs.js";
import { compareTypes, familiesOf } from "./structured-types.js";
import { createWordingCheck } from "./wording.js";

export interface Comparison {
  result: AuditResult;
  version: number;
  textPercent: number;
  /** Skips the robots directives, since a preview deployment's differ from the live site's. */
  isPreview: boolean;
}

/** A page with fewer characters has no text to lose. */
const MIN_TEXT = 40;
/**
 * Identical text on this many times more pages than before is taken for an error page or a
 * placeholder.
 */
const MIN_COPIES = 3;
/**
 * A price that changes by this factor is a bug. No sale or rise comes near it, and mistaking cents
 * for whole units (100) exceeds it.
 */
const PRICE_FACTOR = 50;
const LARGE_PREVIEW = "max-image-preview:large";

/** Gives a function that lists how a page differs from what the snapshot has of it. */
export function createComparer(
  pairs: Pair[],
  comparison: Comparison,
): (pair: Pair) => Difference[] {
  const { result, version, textPercent, isPreview } = comparison;
  const compareWording = createWordingCheck(pairs);
  const start = pairs.find(({ url, movedTo }) => (movedTo?.url ?? url) === result.site.start);
  const ofStart = start?.after ? familiesOf(start.after) : [];

  function* compare(pair: Pair): Generator<Difference> {
    const { before, after, fate, counts } = pair;
    const wasIndexed = before.indexable && !before.blocked;
    if (fate && (wasIndexed || fate.kind !== "became-blocked")) yield fate;
    if (!after) return;
    const holding = everyPage("page");
    if (wasIndexed && !after.indexable) return yield { kind: "became-noindex", holding };
    if (wasIndexed && after.blocked) return yield { kind: "became-blocked", holding };
    if (!wasIndexed && after.indexable && !after.blocked) yield { kind: "became-indexable" };
    if (wasIndexed) yield* compareCanonicals(pair, after, result);

    const differences = [
      ...compareWording(before, after),
      ...compareTypes(before, after, ofStart),
      ...compareLanguages(before, after, comparison),
      ...(version > 1 ? compareText(before, after, textPercent) : []),
      ...(version > 1 ? compareSale(before, after) : []),
      ...(version > 1 ? compareAccess(before, after) : []),
      ...(version > 1 && !isPreview ? compareDirectives(before, after) : []),
      ...compareRoutes(before, after),
    ];
    yield* counts ? differences : differences.flatMap(withoutLoss);
  }

  return (pair) => [...compare(pair)];
}

/**
 * For a page that search engines did not list, and that so has nothing to lose: turns a lost tag
 * into a plain change, and drops other losses.
 */
function withoutLoss(difference: Difference): Difference[] {
  const { kind, holding, before, after } = difference;
  if (!holding) return [difference];
  if (kindOf(kind).partOf !== "head-changed") return [];
  return [{ kind: "head-changed", detail: `${holding.name} changed`, before, after }];
}

function* compareCanonicals(pair: Pair, after: Head, result: AuditResult): Generator<Difference> {
  const { before, path, movedTo, counts } = pair;
  if (before.canonical === after.canonical) return;
  const values = { before: before.canonical, after: after.canonical };
  const changed = (detail: string): Difference => ({ kind: "head-changed", detail, ...values });
  const holding = everyPage("canonical");
  if (!after.canonical) return yield { kind: "canonical-lost", holding, ...values };

  const { url } = followRedirects(result.site, result.prefix + before.canonical);
  const followsMove = [movedTo?.path, url && pathOf(result, url)].includes(after.canonical);
  if (before.canonical && followsMove) return;
  // A page with no canonical was its own canonical. A new one that only drops a query or a trailing
  // slash has not moved it.
  const bare = (href: string): string =>
    href.replace(/\/?(index\.html)?(\?.*)?$/, "").replace(/^https?:\/\/[^/]+/, "");
  const isOwn = bare(after.canonical) === bare(movedTo?.path ?? path);
  if (isOwn && !before.canonical) yield changed("A canonical was added");
  else if (!counts && (after.canonical === path || (isOwn && movedTo)))
    yield changed("The canonical became the page's own");
  else yield { kind: "canonical-moved", holding, ...values };
}

function* compareLanguages(
  before: Head,
  after: Head,
  { version }: Comparison,
): Generator<Difference> {
  const versionsOf = (head: Head): number => head.languages ?? head.alternates?.length ?? 0;
  const [had, has] = [versionsOf(before), versionsOf(after)];
  const values = { before: before.alternates?.join(), after: after.alternates?.join() };
  // Version 1 snapshots also counted links that are not translations, so against those only losing
  // the whole set counts.
  const isLost = had > 1 && (version > 1 ? has < had : has <= 1);
  const mayBeInUnreadSitemap = before.listed && after.listed === undefined;
  if (isLost && !mayBeInUnreadSitemap) {
    const holding = { name: "The hreflang set", test: (head: Head) => versionsOf(head) > 1 };
    yield { kind: "hreflang-lost", holding, before: `${had} versions`, after: `${has}` };
  } else if (values.before !== values.after) {
    const verb = !values.after ? "was removed" : values.before ? "changed" : "was added";
    yield { kind: "head-changed", detail: `The hreflang set ${verb}`, ...values };
  }
}

const TEXT: Holding = { name: "text", test: ({ text = 0 }) => text >= MIN_TEXT };

function* compareText(before: Head, after: Head, percent: number): Generator<Difference> {
  if (!before.text || after.text === undefined || !TEXT.test(before)) return;
  const loss = { kind: "text-lost", holding: TEXT, isVital: true } as const;
  const { copies = 1 } = after;
  if (after.text * 100 <= before.text * (100 - percent)) {
    const values = { before: `about ${before.text} characters`, after: `${after.text}` };
    yield { ...loss, detail: "is mostly gone from", ...values };
  } else if (copies >= MIN_COPIES * (before.copies ?? 1)) {
    const values = { after: `${copies} pages have the same words` };
    yield { ...loss, detail: "is no longer the page's own on", isVital: false, ...values };
  }
}

const PRICE: Holding = { name: "price", test: ({ price }) => !!price };
const STOCK: Holding = { name: "stock", test: ({ available }) => !!available };

function* compareSale(before: Head, after: Head): Generator<Difference> {
  if (before.available && after.available === false)
    yield { kind: "availability-lost", holding: STOCK };
  const [old, now] = [before, after].map(({ price, currency = "" }) =>
    price === undefined ? undefined : `${price} ${currency}`.trim(),
  );
  if (old === now) return;
  const values = { before: old, after: now };
  const lost = (detail: string): Difference => ({
    kind: "price-lost",
    detail,
    holding: PRICE,
    ...values,
  });
  const ratio = (after.price ?? 0) / (before.price ?? 0);
  const isFarOff = Math.max(ratio, 1 / ratio) >= PRICE_FACTOR && before.currency === after.currency;

  if (before.price && !after.price) yield lost(now ? "became 0 on" : "is gone from");
  else if (before.price && isFarOff) yield lost(`changed ${PRICE_FACTOR} times over or more on`);
  else yield { kind: "head-changed", detail: "The price changed", ...values };
}

function* compareAccess(before: Head, after: Head): Generator<Difference> {
  for (const [field, phrase] of [
    ["closedTo", (crawler: string) => `${crawler} from`],
    ["blockedFiles", (files: string) => `Google from the ${files} of`],
  ] as const) {
    for (const name of after[field] ?? []) {
      const holding = { name, test: (head: Head) => !head[field]?.includes(name) };
      if (holding.test(before))
        yield {
          kind: "crawler-access-lost",
          detail: phrase(name),
          holding,
          isVital: field === "closedTo",
        };
    }
  }
}

function* compareDirectives(before: Head, after: Head): Generator<Difference> {
  const [had, has] = [before.robots ?? [], after.robots ?? []];
  for (const name of has) {
    if (name === LARGE_PREVIEW || had.includes(name)) continue;
    const holding = { name, test: ({ robots }: Head) => !robots?.includes(name) };
    yield { kind: "robots-changed", detail: `${name} was added to`, holding, isVital: true };
  }
  if (had.includes(LARGE_PREVIEW) && !has.includes(LARGE_PREVIEW)) {
    const test = ({ robots }: Head): boolean => !!robots?.includes(LARGE_PREVIEW);
    const holding = { name: LARGE_PREVIEW, test };
    yield { kind: "robots-changed", detail: `${LARGE_PREVIEW} is gone from`, holding };
  }
}

const LISTING: Holding = { name: "listing", test: ({ listed }) => !!listed };
const LINKS: Holding = { name: "links", test: ({ linked }) => !!linked };

/** Compares the two ways in which crawlers find a page: the sitemap, and links. */
function* compareRoutes(before: Head, after: Head): Generator<Difference> {
  if (before.listed && after.listed === false)
    yield { kind: "sitemap-entry-lost", holding: LISTING };
  if (before.linked && after.linked === false) yield { kind: "links-lost", holding: LINKS };
}
