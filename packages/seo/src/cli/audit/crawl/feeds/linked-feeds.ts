import { isAbsolute } from "../../../../checks/document/page-facts.js";
import { quote } from "../../../../checks/rules/rule.js";
import { failure, type Referrers, type SiteFault } from "../../../../checks/rules/site-facts.js";
import type { Crawl } from "../context.js";
import { createFrontier } from "../frontier.js";
import { createProblemTally, type EntryProblem } from "../problem-tally.js";
import { mayFetch } from "../robots.js";
import { FeedError, readFeed, type FeedEntry } from "./read-feed.js";

/** The most feeds that are read. Some sites link a separate comments feed from every post. */
const MAX_FEEDS = 20;
const MAX_MEGABYTES = 50;
/** The most entry links that are requested for one feed. */
const MAX_LINKS = 100;

/** Reads the feeds that the most pages link to in their heads. */
export async function checkLinkedFeeds(feeds: Map<string, Referrers>, crawl: Crawl): Promise<void> {
  const { robots, ledger, result, isExcluded } = crawl;
  const faults = result.site.faults["feed-invalid"];
  const ranked = [...feeds]
    .filter(([url]) => !isExcluded(url))
    .sort(([a, first], [b, second]) => second.pages - first.pages || a.localeCompare(b));
  for (const [rank, [url, referrers]] of ranked.entries()) {
    if (rank >= MAX_FEEDS) ledger.add("feed", url);
    else if (!mayFetch(robots, url)) ledger.add("robots-txt", url);
    else {
      try {
        faults.push(...(await faultsOf(url, await readFeed(url, MAX_MEGABYTES, crawl), crawl)));
      } catch (error) {
        if (!(error instanceof FeedError)) throw error;
        const where = error.line ? ` on line ${error.line}` : "";
        const message = `The linked feed ${url} ${error.message}${where}. Fix the feed, or the link to it.`;
        if (error.isUnchecked) ledger.add("feed", url);
        else faults.push({ ...referrers, subject: url, message });
      }
    }
  }
}

/** Checks a feed's entries, and reports each kind of fault once, at the first entry that has it. */
async function faultsOf(url: string, entries: FeedEntry[], crawl: Crawl): Promise<SiteFault[]> {
  const broken = await brokenLinks(entries, crawl);
  const ids = new Set<string>();
  const problems = createProblemTally("feed");

  function problemOf({ link, guid, id = guid }: FeedEntry): EntryProblem | undefined {
    if (id && ids.has(id)) {
      const advice = "Feed readers show only one entry for each id, so give each entry its own.";
      return { subject: "id", what: `has the id ${quote(id)} twice`, advice };
    }
    if (id) ids.add(id);
    if (!link) return;
    const what = `links to ${quote(link)}, which`;
    const advice = "Give each entry its page's canonical URL.";
    if (!isAbsolute(link))
      return { subject: "link", what: `${what} is not an absolute URL`, advice };
    if (crawl.isWrongOrigin?.(link))
      return { subject: "origin", what: `${what} is not on the public origin`, advice };
    const problem = broken.get(crawl.client.resolve(link) ?? "");
    if (problem) return { subject: "page", what: `${what} ${problem}`, advice };
  }

  for (const entry of entries) {
    const problem = problemOf(entry);
    if (problem) problems.add(problem, entry.line);
  }
  return problems.list().map(({ line, subject, message }) => ({ url, line, subject, message }));
}

/**
 * The entry links that fail, each with the reason. A page that the crawl did not visit is requested
 * for its status only.
 */
async function brokenLinks(
  entries: FeedEntry[],
  { client, robots, options, result, covers }: Crawl,
): Promise<Map<string, string>> {
  const broken = new Map<string, string>();
  const frontier = createFrontier(MAX_LINKS, options.concurrency, client.hasTime);
  for (const { link } of entries) {
    const url = client.resolve(link ?? "");
    if (url && covers(url) && mayFetch(robots, url)) frontier.add(url, true);
  }
  await frontier.drain(async (url) => {
    const visit = result.site.visits.get(url);
    const problem = failure(
      visit && !visit.redirect ? visit : await client.follow(url, { maxBytes: 1 }),
    );
    if (problem) broken.set(url, problem);
  });
  return broken;
}
