import { failure, isRefusal, type Referrers } from "../../../checks/rules/site-facts.js";
import type { Crawl } from "./context.js";
import { createFrontier } from "./frontier.js";
import { mayFetch } from "./robots.js";
import type { Reply } from "./transport.js";
import { isHtml } from "./visit.js";

function problemOf(reply: Reply): string | undefined {
  const isPage = reply.status === 200 && isHtml(reply.headers);
  return failure(reply) ?? (isPage ? "is an HTML page" : undefined);
}

/** Asks for files that pages load, at most `--max-pages` of them, and gives those that fail. */
export async function checkFiles(
  files: Map<string, Referrers>,
  { client, robots, ledger, options }: Crawl,
): Promise<Map<string, Referrers & { problem: string }>> {
  const broken = new Map<string, Referrers & { problem: string }>();
  const frontier = createFrontier(options.maxPages, options.concurrency, client.hasTime);
  for (const url of files.keys()) {
    if (mayFetch(robots, url)) frontier.add(url, true);
    else ledger.add("robots-txt", url);
  }
  await frontier.drain(async (url) => {
    let reply = await client.follow(url, { maxBytes: 0 });
    // Not every server answers HEAD as it answers GET.
    if (reply.status && problemOf(reply)) reply = await client.follow(url, { maxBytes: 1 });
    const problem = problemOf(reply);
    if (problem) broken.set(url, { ...(files.get(url) as Referrers), problem });
    else if (reply.unchecked || isRefusal(reply.status))
      ledger.add(reply.unchecked ?? "image-refused", url);
  });
  for (const { url } of frontier.left())
    ledger.add(frontier.isFull() ? "max-pages" : "max-time", url);
  return broken;
}
