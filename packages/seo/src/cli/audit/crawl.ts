import { previewOf, shareImageOf, type PageFacts } from "../../checks/document/page-facts.js";
import { readHtml } from "../../checks/document/read-html.js";
import { readRobotsTxt, type RobotsTxt } from "../../checks/document/robots-txt.js";
import { checkPage } from "../../checks/rules/check-page.js";
import { checkSite } from "../../checks/rules/check-site.js";
import { summarise, type PageSummary, type RequestScope } from "../../checks/rules/site-facts.js";
import { emptyResult, type AuditOptions, type AuditResult } from "./audit.js";
import { AGENT, createClient, type Client, type Reply } from "./client.js";
import { decode } from "./decode.js";
import { createFrontier } from "./frontier.js";
import { createImageProbe } from "./images.js";
import { readSitemaps } from "./sitemaps.js";

const ROBOTS_BYTES = 500 * 1024;

function isHtml(headers: Headers): boolean {
  return /html/i.test(headers.get("Content-Type") ?? "");
}

async function fetchRobots(client: Client, start: URL): Promise<RobotsTxt> {
  const { status, problem, body } = await client.follow(
    `${client.origin}/robots.txt`,
    ROBOTS_BYTES,
  );
  if (!status) throw new Error(`${start.origin} ${problem}`);
  if (status >= 500)
    throw new Error(`robots.txt answers ${status}, which tells every crawler to fetch nothing`);
  return readRobotsTxt(client.origin, decode(body));
}

/** Audits a running site, from its links and its sitemap. Throws if it cannot start. */
export async function crawl(start: URL, options: AuditOptions): Promise<AuditResult> {
  const deadline = Date.now() + options.maxTime;
  const hasTime = (): boolean => Date.now() < deadline;
  const client = createClient(start.origin, options);
  const robots = await fetchRobots(client, start);
  const result = emptyResult();
  const probeImage = createImageProbe(
    client,
    robots,
    options.previews ? result.dataUrls : undefined,
  );
  const frontier = createFrontier(options.maxPages, options.concurrency, hasTime);
  const visits = new Map<string, RequestScope>();
  const referrers = new Map<string, string>();
  const elsewhere = new Set<string>();
  let isFull = false;

  function inScope(url: string | undefined): url is string {
    if (url && !client.mayRequest(url)) elsewhere.add(new URL(url).origin);
    return !!url && client.mayRequest(url);
  }

  function enqueue(url: string | undefined): boolean {
    if (!inScope(url)) return false;
    const added = frontier.add(url);
    isFull ||= !added;
    return added;
  }

  async function readPage(url: string, { body, headers }: Reply): Promise<PageSummary> {
    const { tags, links, base } = readHtml(decode(body, headers.get("Content-Type")));
    const page: PageFacts = {
      url,
      tags,
      linkHeader: headers.get("Link"),
      robotsHeader: headers.get("X-Robots-Tag"),
    };
    const { canonical, alternates, ...rest } = summarise(page);
    const summary = {
      ...rest,
      canonical: canonical && client.resolve(canonical),
      alternates: alternates.flatMap((other) => client.resolve(other) ?? []),
    };
    // Another origin's page is read only to check the pages that point to it.
    if (!client.isOwn(url)) return summary;

    const linkBase = (base && client.resolve(base, url)) || url;
    for (const href of new Set(links)) {
      const target = client.resolve(href, linkBase);
      if (target && !referrers.has(target) && client.isOwn(target) && enqueue(target))
        referrers.set(target, url);
    }
    for (const other of [summary.canonical, ...summary.alternates]) enqueue(other);

    const image = client.resolve(shareImageOf(page) ?? "");
    if (inScope(image)) page.image = await probeImage(image);
    result.pages++;
    result.findings.push(...structuredClone(checkPage(page)));
    if (options.previews) result.previews.set(url, structuredClone({ ...previewOf(page), image }));
    return summary;
  }

  async function visit(url: string): Promise<void> {
    if (robots.allows(url, AGENT)) {
      const reply = await client.get(url, options.maxBytes, isHtml);
      const { status, problem, redirect } = reply;
      if (redirect && client.mayRequest(redirect)) enqueue(redirect);
      visits.set(url, {
        status,
        problem,
        redirect,
        page: status === 200 && isHtml(reply.headers) ? await readPage(url, reply) : undefined,
      });
    } else visits.set(url, { status: 0, blocked: true });
    options.onProgress(visits.size, frontier.size());
  }

  const first = client.resolve(start.href) as string;
  enqueue(first);
  const listing = await readSitemaps(
    robots.sitemaps,
    client,
    (count) => count < options.maxPages && hasTime(),
    inScope,
  );
  for (const url of listing.listed.keys()) enqueue(url);
  await frontier.drain(visit);

  const errorResponse = whyNoPage(visits, first);
  if (errorResponse && (!result.pages || !visits.get(first)?.blocked))
    throw new Error(`${start.href} ${errorResponse}`);
  if (isFull) result.notes.push(`Stopped at ${options.maxPages} addresses (--max-pages).`);
  if (visits.size < frontier.size())
    result.notes.push(`Stopped after ${options.maxTime / 1000} s (--max-time).`);
  if (elsewhere.size) {
    result.notes.push(
      `Canonicals, sitemaps or images on ${[...elsewhere].slice(0, 5).join(", ")} were not checked. Use --site if that is this site's public origin, or --allow-origin.`,
    );
  }
  const findings = checkSite({ visits, referrers, ...listing }).filter(
    ({ url }) => client.isOwn(url) || !visits.has(url),
  );
  result.findings = result.findings.concat(findings);
  return result;
}

function whyNoPage(visits: Map<string, RequestScope>, url: string): string | undefined {
  let visit = visits.get(url);
  for (let hops = 0; visit?.redirect && visits.has(visit.redirect) && hops < 10; hops++)
    visit = visits.get(visit.redirect);
  if (!visit) return "was not reached within --max-time";
  if (visit.page) return;
  if (visit.blocked) return "is blocked by robots.txt";
  if (visit.redirect)
    return `redirects to ${visit.redirect}. Audit that address, or pass its origin as --site`;
  return (
    visit.problem ?? (visit.status === 200 ? "is not an HTML page" : `answers ${visit.status}`)
  );
}
