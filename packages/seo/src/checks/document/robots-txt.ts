import {
  isAllowed,
  parseRobotsTxt,
  rulesFor,
  type RobotsFile,
  type RobotsRule,
} from "../../model/robots-txt.js";

/** A site's robots.txt, as it was served. */
export interface RobotsTxt extends RobotsFile {
  /** Whether `agent` may fetch `url`. Always true for a URL on another origin. */
  allows(url: string, agent: string): boolean;
}

/** The crawlers of search engines and link previews, besides Googlebot. */
const OTHER_CRAWLERS = [
  "Bingbot",
  "DuckDuckBot",
  "Applebot",
  "YandexBot",
  "Baiduspider",
  "Twitterbot",
  "facebookexternalhit",
  "LinkedInBot",
  "Pinterestbot",
  "Discordbot",
];

/**
 * The group that each crawler falls back on when robots.txt does not name it, before it tries `*`.
 */
const STAND_INS = new Map([
  ["Googlebot-Image", "Googlebot"],
  ["Applebot", "Googlebot"],
  ["YandexBot", "Yandex"],
]);

export function namesAgent({ groups }: RobotsFile, agent: string): boolean {
  return groups.some(({ agents }) => agents.includes(agent.toLowerCase()));
}

function groupOf(file: RobotsFile, agent: string): string {
  return namesAgent(file, agent) ? agent : (STAND_INS.get(agent) ?? agent);
}

/** @param isPreview Leave out the rules that shut out the whole site. */
export function readRobotsTxt(origin: string, text: string, isPreview = false): RobotsTxt {
  const file = parseRobotsTxt(text);
  const byAgent = new Map<string, RobotsRule[]>();

  function rulesOf(agent: string): RobotsRule[] {
    return rulesFor(file, groupOf(file, agent)).filter(
      ({ allow, path }) => allow || !isPreview || !/^\/?\*?$/.test(path),
    );
  }

  return {
    ...file,
    allows(url, agent) {
      const rules = byAgent.get(agent) ?? rulesOf(agent);
      byAgent.set(agent, rules);
      if (rules.length === 0 || !url.startsWith(`${origin}/`)) return true;
      return isAllowed(rules, url.slice(origin.length));
    },
  };
}

/** The major crawlers, besides Googlebot, that may not fetch a URL. */
export function crawlersKeptFrom(robots: RobotsTxt, url: string): string[] {
  // Most crawlers have no group of their own, so the rules for `*` are matched once.
  const isOpenToAll = robots.allows(url, "*");
  return OTHER_CRAWLERS.filter((agent) =>
    namesAgent(robots, groupOf(robots, agent)) ? !robots.allows(url, agent) : !isOpenToAll,
  );
}

export function blocksPreviews(robots: RobotsTxt, image: string): boolean {
  return ["Twitterbot", "facebookexternalhit", "LinkedInBot"].some(
    (agent) => !robots.allows(image, agent),
  );
}
