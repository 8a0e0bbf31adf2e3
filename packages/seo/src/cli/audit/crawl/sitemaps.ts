import { isHreflang, isUnsupported } from "../../../checks/document/hreflang.js";
import { isAbsolute } from "../../../checks/document/page-facts.js";
import { quote, type Severity } from "../../../checks/rules/rule.js";
import { isRefusal, type CrawlFaults } from "../../../checks/rules/site-facts.js";
import { isoDate } from "../../../model/date.js";
import type { CrawlBound } from "../unchecked.js";
import type { Crawl } from "./context.js";
import { createProblemTally, type EntryProblem } from "./problem-tally.js";
import { MAX_BYTES, parseSitemap, SitemapError, type Entry } from "./sitemap-file.js";

const W3C_DATE = /^\d{4}(-\d\d(-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?)?)?$/;

/**
 * Reads the sitemaps that robots.txt names, and those that their indexes list, into the site's
 * facts.
 * @param folder The audited path. If robots.txt names no sitemap under it, its `sitemap.xml` is
 * tried.
 * @returns The first file that was left unread because a limit was reached, if any.
 */
export async function readSitemaps(
  crawl: Crawl,
  folder: string,
): Promise<{ bound: CrawlBound; url: string } | undefined> {
  const { client, robots, ledger, options, result } = crawl;
  const { site } = result;
  const named = robots.sitemaps.flatMap((href) => client.resolve(href) ?? []);
  const isGuessed =
    folder === "/" ? !named[0] : !named.some((url) => url.startsWith(client.origin + folder));
  const guess = isGuessed ? `${client.origin}${folder}sitemap.xml` : undefined;
  const files = new Set(guess ? [guess, ...named] : named);
  let [read, isWhole, isFound] = [0, true, false];
  let stop: { bound: CrawlBound; url: string } | undefined;
  site.isListedKnown = true;

  const wrong = robots.sitemaps.find((href) => crawl.isWrongOrigin?.(href));
  if (wrong) {
    const message = `robots.txt names the sitemap ${quote(wrong)}, which is not on the public origin. If that origin is intended, pass it as --allow-origin.`;
    site.faults["origin-wrong"].push({
      url: `${client.origin}/robots.txt`,
      element: "Sitemap",
      message,
    });
  }

  /** Says whether all of the file was read. */
  async function readFile(url: string): Promise<boolean> {
    const reply = await client.follow(url, { maxBytes: MAX_BYTES });
    const { status, problem, redirect, unchecked, headers } = reply;
    // A site need not have a sitemap, and some answer every URL with a page.
    const start = reply.body.toString("latin1", 0, 1000);
    const isPage = /html/.test(headers.get("Content-Type") ?? "") || /<html/i.test(start);
    const isAbsent =
      (status >= 400 && status < 500) ||
      (status === 200 && isPage && !/<(urlset|sitemapindex)/.test(start));
    if (url === guess && isAbsent && !isRefusal(status)) return true;
    const reason =
      unchecked ??
      (redirect
        ? "other-origin"
        : isRefusal(status) && (status === 429 ? "rate-limited" : "forbidden"));
    if (reason) {
      ledger.add(reason, url);
      // A storage bucket answers 403 for a missing file, so that is no fault when the URL was only
      // a guess.
      if (url === guess && reason === "forbidden") return false;
      site.isListedKnown = false;
      if (isRefusal(status))
        site.faults["page-unchecked"].push({
          url,
          message: `The sitemap was not read: it answers ${status}. Give the audit access, for example with --header.`,
        });
      return false;
    }
    if (status !== 200) throw new SitemapError(problem ?? `answers ${status}`);
    if (reply.cut) throw new SitemapError("is over 50 MB");
    if (reply.file) result.files.set(url, reply.file);
    const { isIndex, isFeed, startsLate, entries } = parseSitemap(reply.body);
    if (startsLate) {
      site.faults["sitemap-invalid"].push({
        url,
        line: 1,
        subject: "declaration",
        severity: "warning",
        message:
          "The sitemap has white space before its XML declaration, which strict parsers refuse. Start the file with <?xml.",
      });
    }
    // A feed lists only the newest pages, so it does not count as a complete sitemap.
    isFound ||= !isFeed;
    return listEntries(crawl, url, entries, isIndex ? files : undefined);
  }

  function reachedBound(): CrawlBound | undefined {
    if (!client.hasTime()) return "max-time";
    if (site.listed.size >= options.maxPages) return "max-pages";
    if (read >= options.maxSitemaps) return "max-sitemaps";
  }

  for (const url of files) {
    const reason = client.mayRequest(url) ? reachedBound() : "other-origin";
    if (reason) {
      ledger.add(reason, url);
      if (reason !== "other-origin") stop ??= { bound: reason, url };
      isWhole = site.isListedKnown = false;
      continue;
    }
    read++;
    try {
      if (!(await readFile(url))) isWhole = false;
    } catch (error) {
      if (!(error instanceof SitemapError)) throw error;
      const message = `The sitemap ${error.message}. Serve it with status 200, as well-formed XML within the protocol's limits.`;
      site.faults["sitemap-invalid"].push({ url, line: error.line, message });
      isWhole = false;
    }
  }
  site.sitemapComplete = isWhole && isFound;
  return stop;
}

interface Problem extends EntryProblem {
  rule: keyof CrawlFaults;
  severity?: Severity;
}

/**
 * Records a sitemap's entries, and reports each kind of fault in them once. Returns whether all
 * entries were on this site.
 * @param parts For a sitemap index, the set to add its entries to.
 */
function listEntries(
  crawl: Crawl,
  sitemap: string,
  entries: Entry[],
  parts?: Set<string>,
): boolean {
  const {
    client,
    ledger,
    result: { site },
  } = crawl;
  const problems = createProblemTally<Problem>("sitemap");
  let isWhole = true;

  for (const entry of entries) {
    const url = isAbsolute(entry.href) ? client.resolve(entry.href) : undefined;
    if (url && !parts && client.isOwn(url) && !crawl.covers(url)) {
      if (!site.visits.has(url)) ledger.add("out-of-scope", url);
      continue;
    }
    for (const problem of problemsOf(entry, crawl, !parts)) problems.add(problem, entry.line);
    if (!url) continue;
    if (parts) parts.add(url);
    else if (client.isOwn(url)) {
      const alternates = entry.alternates?.flatMap(({ href }) => client.resolve(href) ?? []);
      site.listed.set(url, { sitemap, line: entry.line, alternates });
    } else {
      ledger.add("other-origin", url);
      isWhole = false;
    }
  }
  for (const { rule, subject, severity, line, message } of problems.list())
    site.faults[rule].push({ url: sitemap, line, subject, severity, message });
  return isWhole;
}

function* problemsOf(
  { href, lastmod, alternates = [] }: Entry,
  { isWrongOrigin }: Crawl,
  isPage: boolean,
): Generator<Problem> {
  if (!isAbsolute(href))
    yield {
      rule: "sitemap-invalid",
      subject: "loc",
      what: `lists ${quote(href)}, which is not an absolute URL`,
      advice: "Write it with its scheme and host.",
    };
  // A sitemap lists only its own site's pages, so passing the entry as the page makes any other
  // origin wrong.
  if (isWrongOrigin?.(href, isPage ? href : undefined))
    yield {
      rule: "origin-wrong",
      subject: "origin",
      what: `lists ${quote(href)}, which is not on the public origin`,
      advice: "If that origin is intended, pass it as --allow-origin.",
    };
  if (
    lastmod !== undefined &&
    !(
      W3C_DATE.test(lastmod) &&
      isoDate(lastmod.length < 10 ? `${lastmod}-01-01`.slice(0, 10) : lastmod)
    )
  ) {
    const advice = 'Write "2026-11-02", or a time with its zone.';
    yield {
      rule: "sitemap-entry-invalid",
      subject: "lastmod",
      severity: "warning",
      what: `has the invalid lastmod ${quote(lastmod)}`,
      advice,
    };
  }
  const bad = alternates.find((link) => !isHreflang(link.language) || !isAbsolute(link.href));
  if (bad) {
    const advice = 'Use a code such as "en" or "en-GB", and an absolute URL.';
    yield {
      rule: "sitemap-entry-invalid",
      subject: isUnsupported(bad.language) ? "hreflang support" : "hreflang",
      severity: isUnsupported(bad.language) ? "warning" : "error",
      what: `has the hreflang ${quote(bad.language)} for ${quote(bad.href)}, which Google does not accept`,
      advice,
    };
  }
}
