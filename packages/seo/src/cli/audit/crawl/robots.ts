import { namesAgent, readRobotsTxt, type RobotsTxt } from "../../../checks/document/robots-txt.js";
import { decode } from "../decode.js";
import type { AuditResult } from "../result.js";
import type { Ledger } from "../unchecked.js";
import type { Client } from "./client.js";
import { AGENT } from "./http.js";

const MAX_BYTES = 500 * 1024;

/** Reads robots.txt as Googlebot does, and notes what is wrong with it in `result`. Throws if the site is down. */
export async function fetchRobots(
  client: Client,
  result: AuditResult,
  ledger: Ledger,
  server: string,
  isPreview: boolean,
): Promise<RobotsTxt> {
  const { site } = result;
  const url = `${client.origin}/robots.txt`;
  const { status, problem, redirect, body, cut } = await client.follow(url, {
    maxBytes: MAX_BYTES,
  });
  if (!status) throw new Error(`${server} ${problem ?? "was not reached within --max-time"}`);
  if (status >= 500)
    throw new Error(`robots.txt answers ${status}, which tells every crawler to fetch nothing`);

  const fault =
    status === 429
      ? "robots.txt answers 429, which tells Googlebot to fetch nothing. Exempt it from the rate limit."
      : redirect &&
        `robots.txt redirects to ${redirect}, which is on an origin that the audit may not request. Pass that origin as --allow-origin.`;
  if (fault) site.faults["robots-txt-unreachable"].push({ url, message: fault });

  const lines = decode(body).split(/\r\n?|\n/);
  // Drop a line that the size limit cut short, since a truncated rule matches more URLs than the
  // full one.
  if (cut) lines.pop();
  const text = lines.join("\n");
  const robots = readRobotsTxt(client.origin, text, isPreview);
  const whole = problem ? `it ${problem}` : /^\s*</.test(text) && "it is an HTML page";
  site.robots = {
    url,
    unread: whole ? [{ number: 1, text: "robots.txt", reason: whole }] : robots.unread,
    forgiven: whole ? [] : robots.forgiven,
  };
  if (cut && !whole) {
    ledger.add("robots-txt-size", url);
    site.faults["robots-txt-too-large"].push({
      url,
      line: lines.length + 1,
      message:
        "robots.txt is over 500 KiB. Google ignores the rules and sitemaps from this line on, and so did the audit. Shorten it with wildcards.",
    });
  }

  const forgiven = new Set(robots.forgiven.map(({ number }) => number));
  const standard = lines.filter((_, index) => !forgiven.has(index + 1)).join("\n");
  result.robots = robots;
  result.standardRobots = readRobotsTxt(client.origin, standard, isPreview);
  return robots;
}

/**
 * If robots.txt names the audit's own agent, that group decides. Otherwise the audit may fetch
 * whatever `*` or Googlebot may.
 */
export function mayFetch(robots: RobotsTxt, url: string): boolean {
  return (
    robots.allows(url, AGENT) || (!namesAgent(robots, AGENT) && robots.allows(url, "Googlebot"))
  );
}
