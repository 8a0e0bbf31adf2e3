import { isIndexable, readPage } from "../../../checks/document/page-facts.js";
import { quote } from "../../../checks/rules/rule.js";
import { followRedirects } from "../../../checks/rules/site-facts.js";
import { matchPaths } from "../../../model/path-pattern.js";
import { decode } from "../decode.js";
import { createOriginCheck } from "../origins.js";
import { emptyResult, type AuditOptions, type AuditResult } from "../result.js";
import { createScope } from "../scope.js";
import { boundFault, createLedger } from "../unchecked.js";
import { checkFiles } from "./check-files.js";
import { createClient } from "./client.js";
import type { Crawl } from "./context.js";
import { checkLinkedFeeds } from "./feeds/linked-feeds.js";
import { checkProductFeed } from "./feeds/product-feed.js";
import { createFrontier } from "./frontier.js";
import { keepReplacedImages } from "./images.js";
import { createReferences } from "./references.js";
import { refusalFaults } from "./refusals.js";
import { fetchRobots, mayFetch } from "./robots.js";
import { readSitemaps } from "./sitemaps.js";
import type { Transport } from "./transport.js";
import { createVisitor, isHtml } from "./visit.js";

const LOGIN = /\/(log-?in|sign[-_]?in|sso(-api)?|o?auth\w*|password)([/?]|$)/i;

/**
 * Audits a site from its links and its sitemap. Throws if it cannot start.
 * @param start Missing for a folder, whose files are all audited.
 */
export async function crawl(
  transport: Transport,
  start: URL | undefined,
  options: AuditOptions,
): Promise<AuditResult> {
  const client = createClient(transport, options);
  const { origin } = client;
  const result = emptyResult(origin, origin);
  const { site } = result;
  const ledger = createLedger();
  const robots = await fetchRobots(client, result, ledger, transport.server, options.preview);
  const folder = transport.base ?? (start?.pathname.endsWith("/") ? start.pathname : "/");
  const scope = createScope(options, folder);
  const covers = (url: string): boolean =>
    client.isOwn(url) && scope.covers(url.slice(origin.length));
  const isExcluded = (url: string): boolean =>
    client.isOwn(url) && scope.excludes(url.slice(origin.length));
  const isWrongOrigin = createOriginCheck(options, transport.server);
  const context: Crawl = {
    options,
    client,
    robots,
    result,
    ledger,
    covers,
    isExcluded,
    isWrongOrigin,
  };
  const frontier = createFrontier(options.maxPages, options.concurrency, client.hasTime);

  function follow(url: string): boolean {
    if (covers(url)) return frontier.add(url);
    if (!site.visits.has(url)) ledger.add("out-of-scope", url);
    return false;
  }

  function check(url: string): void {
    if (!client.mayRequest(url)) ledger.add("other-origin", url);
    else if (isExcluded(url)) ledger.add("out-of-scope", url);
    else frontier.add(url);
  }

  const references = createReferences(context, follow);
  const visitPage = createVisitor(context, references, check);
  const drain = (): Promise<void> =>
    frontier.drain((url) =>
      visitPage(url).then(() => options.onProgress(site.visits.size, frontier.size())),
    );

  // Request the start page before any other. It shows whether the audit can run at all, and how a
  // preview deployment sets its noindex.
  const first = start
    ? client.resolve(start.href)
    : transport.files?.find(({ url }) => url === origin + folder)?.url;
  for (
    let url = first, hops = 0;
    url && client.mayRequest(url) && !site.visits.has(url) && hops <= 10;
    hops++
  ) {
    frontier.take(url);
    await visitPage(url, true);
    url = site.visits.get(url)?.redirect;
  }
  site.start = first && followRedirects(site, first).url;
  site.isStartOutside = !!site.start && !covers(site.start);
  if (start && site.start !== first && LOGIN.test(site.start ?? ""))
    throw new Error(
      `${start.href} redirects to a login, ${site.start?.split("?")[0]}. Give its credentials with --header, or in the URL`,
    );
  const problem = start && whyNoPage(context);
  if (problem) throw new Error(`${start.href} ${problem}`);

  const unread = await readSitemaps(context, folder);
  for (const url of site.listed.keys()) frontier.add(url, true);
  await drain();
  // Then request the pages that no link led to: a folder's remaining files, and the snapshot's
  // pages.
  const read = new Set(result.files.values());
  for (const { file, url } of transport.files ?? []) if (!read.has(file)) follow(url);
  for (const path of options.earlierPaths)
    if (path[0] === "/") follow(client.resolve(origin + path) ?? origin);
  await drain();

  const bound = frontier.isFull() ? "max-pages" : "max-time";
  const left = frontier.left();
  for (const { url } of left) ledger.add(bound, url);
  const missed = left.find(({ isVariant }) => !isVariant);
  if (missed) site.faults["page-unchecked"].push(...boundFault(bound, missed.url, options));
  if (unread && !(missed && unread.bound === bound))
    site.faults["page-unchecked"].push(...boundFault(unread.bound, unread.url, options));
  site.faults["page-unchecked"] = site.faults["page-unchecked"].concat(refusalFaults(result));
  if (!site.faults["page-unchecked"][0] && !left[0]) requirePages(context);

  if (start) await checkNotFound(context, folder);
  for (const feed of options.productFeeds) await checkProductFeed(feed, context);
  await checkLinkedFeeds(references.feeds, context);
  site.brokenAssets = await checkFiles(references.assets, context);
  if (references.assets.size > 0)
    site.hasAssets = site.brokenAssets.size <= references.assets.size / 2;
  site.brokenImages = await checkFiles(references.images, context);
  if (options.previews) await keepReplacedImages(context);
  return { ...result, unchecked: ledger.list() };
}

/**
 * Throws if no page was checked, or none for some `--include`, so that an empty audit or a typo
 * cannot pass.
 */
function requirePages({ result: { site }, options, client }: Crawl): void {
  const found = [...site.visits].filter(([url]) => client.isOwn(url));
  for (const pattern of options.include[0] ? options.include : ["*"]) {
    const matches = matchPaths([pattern]);
    const visits = found.filter(([url]) => matches(url.slice(client.origin.length)));
    if (visits.some(([, { page, isReference }]) => page && !isReference)) continue;
    const cause = visits[0]
      ? "every matching URL is blocked, refused, missing or a redirect"
      : "no matching URL was found";
    throw new Error(
      `No page was checked${pattern === "*" ? "" : ` for --include ${pattern}`}: ${cause}`,
    );
  }
}

function whyNoPage({ robots, result: { site } }: Crawl): string | undefined {
  if (!site.start) return "redirects without end";
  const visit = site.visits.get(site.start);
  if (visit?.page || site.faults["page-unchecked"][0]) return;
  if (!visit) {
    const isAway = [...site.visits.values()].some(({ redirect }) => redirect === site.start);
    return isAway
      ? `redirects to ${site.start}. Audit that URL, or pass its origin as --site`
      : "was not reached within --max-time";
  }
  if (!visit.status && !visit.problem) {
    const lines = robots.forgiven
      .slice(0, 3)
      .map(({ text, meant }) => ` Google reads ${quote(text)} as ${quote(meant)}.`);
    return `is blocked by robots.txt.${lines.join("")} Pass --preview if this is a preview deployment`;
  }
  const hint =
    visit.status === 401 || visit.status === 403
      ? ". Give its credentials with --header, or in the URL"
      : "";
  return (
    visit.problem ??
    (visit.status === 200 ? "is not an HTML page" : `answers ${visit.status}${hint}`)
  );
}

/**
 * Requests a URL that cannot exist. If that gives an indexable page, neither the audit nor a
 * crawler can detect broken links.
 */
async function checkNotFound({ client, robots, result }: Crawl, folder: string): Promise<void> {
  const url = `${client.origin}${folder}masthead-audit-no-such-page`;
  if (!mayFetch(robots, url) || !client.hasTime()) return;
  const { status, headers, body } = await client.follow(url, { maxBytes: 65_536, wanted: isHtml });
  if (status) result.site.hasNotFound = true;
  if (status !== 200 || !isHtml(headers)) return;
  // Only the head is parsed. It holds the robots tags, and cannot exceed the parser's limits.
  if (isIndexable(readPage(url, decode(body).split(/<body|<div/i)[0] ?? "", headers))) {
    const message =
      "A URL that does not exist answers 200, so crawlers cannot tell broken links from real pages. Answer 404 for unknown URLs.";
    result.site.hasNotFound = false;
    result.site.faults["soft-404"].push({ url, message });
  }
}
