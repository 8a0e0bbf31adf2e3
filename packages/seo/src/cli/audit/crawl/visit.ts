import {
  previewOf,
  readPage,
  refreshTarget,
  shareImageTag,
  type PageFacts,
} from "../../../checks/document/page-facts.js";
import { UnreadableError } from "../../../checks/document/parse-html.js";
import { checkPage } from "../../../checks/rules/check-page.js";
import {
  followRedirects,
  isRefusal,
  summarise,
  type PageSummary,
  type Visit,
} from "../../../checks/rules/site-facts.js";
import { decode } from "../decode.js";
import { createPreviewLift } from "../preview.js";
import { unreadableFault } from "../unchecked.js";
import { cookiesOf, type Answer } from "./client.js";
import type { Crawl } from "./context.js";
import { createImageProbe } from "./images.js";
import type { References } from "./references.js";
import { mayFetch } from "./robots.js";

export function isHtml(headers: Headers): boolean {
  return /html/i.test(headers.get("Content-Type") ?? "");
}

/**
 * Whether a response may be a page with the wrong Content-Type, as storage buckets send for a file
 * uploaded without one.
 */
function mayBeMislabelled(url: string, headers: Headers): boolean {
  return (
    /^$|text\/plain|octet-stream/.test(headers.get("Content-Type") ?? "") &&
    !/\.(?!html?$)\w+$/.test(new URL(url).pathname)
  );
}

/**
 * Gives the function that requests one URL, runs its page's rules and records what came of it.
 * @param check Queues a canonical, an alternate or the target of a redirect.
 */
export function createVisitor(
  crawl: Crawl,
  references: References,
  check: (url: string) => void,
): (url: string, isStart?: boolean) => Promise<void> {
  const { client, robots, ledger, options, result, isWrongOrigin } = crawl;
  const { visits, faults } = result.site;
  const probeImage = createImageProbe(crawl);
  const lift = options.preview ? createPreviewLift() : undefined;
  /** The first URL at which each file was read. A folder serves one file at several URLs. */
  const firstUrls = new Map<string, string>();
  const cookies = new Map<string, string>();

  function summaryOf(page: PageFacts): PageSummary {
    const summary = summarise(page);
    summary.canonical &&= client.resolve(summary.canonical);
    summary.alternates = summary.alternates.flatMap((other) => client.resolve(other) ?? []);
    return summary;
  }

  async function audit(page: PageFacts, summary: PageSummary): Promise<void> {
    const blockedFiles = references.collect(page);
    if (blockedFiles.length > 0) summary.blockedFiles = blockedFiles;
    for (const other of [summary.canonical, ...summary.alternates]) if (other) check(other);
    const image = client.resolve(shareImageTag(page)?.value ?? "");
    const findings = checkPage({
      ...page,
      isWrongOrigin,
      image: image ? await probeImage(image) : undefined,
    });
    result.pages++;
    result.findings.push(...structuredClone(findings));
    if (page.cutAt) ledger.add("max-bytes", page.url);
    if (options.previews)
      result.previews.set(page.url, structuredClone({ ...previewOf(page), image }));
  }

  async function readBody(
    url: string,
    { body, headers, cut, file }: Answer,
    isStart?: boolean,
  ): Promise<Partial<Visit>> {
    const served = readPage(
      url,
      decode(body, headers.get("Content-Type")),
      headers,
      cut ? options.maxBytes : undefined,
    );
    const refresh = refreshTarget(served);
    const redirect = refresh && client.resolve(refresh, url);
    if (redirect) return { redirect };

    const page = (client.isOwn(url) && lift?.(served)) || served;
    const summary = summaryOf(page);
    if (!isStart && !crawl.covers(url)) return { page: summary, isReference: true };
    const firstUrl = file && firstUrls.get(file);
    if (firstUrl) return { page: { ...summary, canonical: summary.canonical ?? firstUrl } };
    if (file) firstUrls.set(file, url);
    await audit(page, summary);
    return { page: summary };
  }

  async function visit(url: string, isStart?: boolean, cookie?: string): Promise<void> {
    const blocked = !robots.allows(url, "Googlebot") || undefined;
    if (!mayFetch(robots, url)) {
      ledger.add("robots-txt", url);
      return void visits.set(url, { status: 0, blocked });
    }
    const reply = await client.get(url, {
      maxBytes: options.maxBytes,
      wanted: (headers) => isHtml(headers) || mayBeMislabelled(url, headers),
      cookie,
    });
    const { status, problem, unchecked, file } = reply;
    if (unchecked) return ledger.add(unchecked, url);
    if (isRefusal(status)) ledger.add(status === 429 ? "rate-limited" : "forbidden", url);
    if (file) result.files.set(url, file);

    const visited: Visit = { status, problem, blocked, redirect: reply.redirect };
    try {
      if (status === 200 && isHtml(reply.headers))
        Object.assign(visited, await readBody(url, reply, isStart));
    } catch (error) {
      if (!(error instanceof UnreadableError)) throw error;
      ledger.add("unreadable", url);
      faults["page-unchecked"].push(unreadableFault(url, error));
    }
    if (
      !isHtml(reply.headers) &&
      /^\s*<(!doctype html|html)/i.test(reply.body.toString("latin1", 0, 200))
    ) {
      ledger.add("not-html", url);
      const message = `The page was not checked: it is HTML, but is served as ${reply.headers.get("Content-Type") ?? "no type"}. Serve it with Content-Type: text/html.`;
      faults["page-unchecked"].push({ url, element: "Content-Type header", message });
    }
    visits.set(url, visited);

    const { redirect } = visited;
    if (!redirect) return;
    check(redirect);
    // A consent or language gate sets a cookie, and sends the visitor back to where they came from.
    const given = client.isOwn(url) && client.isOwn(redirect) && cookiesOf(reply);
    if (given) cookies.set(url, given);
    const jar = given || cookies.get(redirect);
    if (jar && !cookie && !followRedirects(result.site, redirect).url)
      await visit(redirect, isStart, jar);
  }

  return visit;
}
