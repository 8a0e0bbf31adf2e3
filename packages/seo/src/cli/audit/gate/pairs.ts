import { failure, followRedirects, pages } from "../../../checks/rules/site-facts.js";
import { isTemporary } from "../origins.js";
import { pathOf, type AuditResult } from "../result.js";
import type { Hide } from "../secrets.js";
import { createHeads, type Head } from "../snapshot/heads.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import { asVersion1, isBlockedByMisspelling } from "../snapshot/version-1.js";
import { everyPage, type Difference } from "./kinds.js";

/** A page of the snapshot, and what became of it. */
export interface Pair {
  url: string;
  path: string;
  before: Head;
  /**
   * The page was indexable, and not a duplicate of another. Only such pages count towards a loss.
   */
  counts: boolean;
  /** The page that is there now, or that it moved to. */
  after?: Head;
  movedTo?: { url: string; path: string };
  /** Why its URL has no page now. */
  fate?: Difference;
}

export interface Pairing {
  /** The snapshot's pages, without those that were not checked this time. */
  pairs: Pair[];
  /** The URLs of new pages. */
  added: string[];
  /** How many of the snapshot's pages were indexable and not duplicates. */
  siteSize: number;
}

const PAGE = everyPage("page");
/**
 * The statuses of a permanent redirect. 200 is for a quick meta refresh, which Google treats as
 * permanent.
 */
const PERMANENT = [200, 301, 308];

/**
 * The most URLs that can share a title and still be one page (with and without a slash). A title on
 * more URLs is a site-wide default.
 */
const MAX_SPELLINGS = 2;

function withoutQuery(url: string): string {
  return url.replace(/\?.*/, "");
}

export function pairPages(result: AuditResult, baseline: Snapshot, hide: Hide): Pairing {
  const headAt = createHeads(result, baseline.origin);
  const current = new Map<string, { url: string; head: Head }>();
  for (const [url, page] of pages(result.site)) {
    const head = hide(headAt(url, page));
    current.set(hide(pathOf(result, url)), {
      url,
      head: baseline.version === 1 ? asVersion1(head, isBlockedByMisspelling(result, url)) : head,
    });
  }

  const unchecked = new Set(result.site.faults["page-unchecked"].map(({ url }) => url));
  const all = Object.entries(baseline.pages).map(([path, before]): Pair => {
    const { indexable, blocked, canonical = path } = before;
    // A page is a duplicate only if its canonical is in the snapshot. Any other canonical may be
    // its own URL on the public origin.
    const isCopy = canonical !== path && Object.hasOwn(baseline.pages, canonical);
    const now = current.get(path);
    const url = now?.url ?? (path[0] === "/" ? result.prefix + path : path);
    const isExcused =
      unchecked.has(url) || (baseline.version === 1 && isBlockedByMisspelling(result, url));
    const fate = now || isExcused ? undefined : fateOf(result, url);
    return { url, path, before, counts: indexable && !blocked && !isCopy, after: now?.head, fate };
  });
  const pairs = all.filter(({ after, fate }) => after || fate);

  for (const [pair, url] of findMoves(result, pairs)) {
    const path = hide(pathOf(result, url));
    const isPermanent = PERMANENT.includes(result.site.visits.get(pair.url)?.status ?? 0);
    pair.movedTo = { url, path };
    pair.after = current.get(path)?.head;
    pair.fate = isPermanent
      ? { kind: "page-moved", after: `to ${url}` }
      : { kind: "page-moved-temporarily", after: `to ${url}`, holding: everyPage("address") };
  }

  const known = new Set(pairs.map(({ path, movedTo }) => movedTo?.path ?? path));
  return {
    pairs,
    added: [...current].flatMap(([path, { url }]) => (known.has(path) ? [] : url)),
    siteSize: all.filter(({ counts }) => counts).length,
  };
}

/** Why a URL of the snapshot has no page now. Undefined if the URL was not checked. */
function fateOf({ site, origin, files }: AuditResult, url: string): Difference | undefined {
  const vanished = (after?: string): Difference => ({
    kind: "page-vanished",
    after,
    holding: PAGE,
  });
  const visit = site.visits.get(url);
  if (!visit) return origin || files.has(url) ? undefined : vanished();
  if (visit.blocked) return { kind: "became-blocked", holding: PAGE };
  if (visit.redirect) return vanished(`redirects to ${visit.redirect}`);
  if (visit.page || visit.status === 429) return;
  const problem = failure(visit) ?? (visit.status && `answers ${visit.status}, with no HTML page`);
  if (!problem) return;
  return visit.status === 404 || visit.status === 410
    ? vanished(problem)
    : { kind: "page-fails", after: problem, holding: PAGE };
}

/**
 * The pages that moved, each with its new URL. A redirect is a move if its target has the same
 * title, or if no other page of the snapshot is that target or redirects to it. That rules out mass
 * redirects to a home page or a login.
 */
function findMoves({ site }: AuditResult, pairs: Pair[]): Array<[Pair, string]> {
  const ends = pairs.flatMap((pair) => {
    const { url } = followRedirects(site, pair.url);
    if (!url) return [];
    const visit = site.visits.get(url);
    // Compare targets without their query, since a login URL carries the requested page there.
    return { pair, url, visit, place: `${withoutQuery(url)} ${visit?.page?.title}` };
  });
  const arrivals = new Map<string, number>();
  for (const { pair, url, place } of ends)
    if (pair.counts || url === pair.url) arrivals.set(place, (arrivals.get(place) ?? 0) + 1);

  const titles = new Map<string | undefined, number>();
  for (const { counts, before } of pairs)
    if (counts) titles.set(before.title, (titles.get(before.title) ?? 0) + 1);

  return ends
    .filter(({ pair, url, visit, place }) => {
      if (url === pair.url) return false;
      const isAlone = (arrivals.get(place) ?? 0) <= Number(pair.counts);
      // The target was not requested, for example because it is on another origin.
      if (!visit) return isAlone && !isTemporary(new URL(url));
      if (!visit.page || (pair.counts && (visit.blocked || !visit.page.indexable))) return false;
      const { title } = pair.before;
      const isNamesake = !!title && visit.page.title === title;
      return isAlone || (isNamesake && (!pair.counts || (titles.get(title) ?? 0) <= MAX_SPELLINGS));
    })
    .map(({ pair, url }) => [pair, url]);
}
