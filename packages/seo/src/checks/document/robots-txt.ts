import {
  isAllowed,
  parseRobotsTxt,
  rulesFor,
  type RobotsFile,
  type RobotsRule,
} from "../../model/robots-txt.js";

/** A site's robots.txt, as it was served. */
export interface RobotsTxt extends RobotsFile {
  /** Another origin's URLs are allowed. */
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

/** Whose group a crawler obeys when none names it, before that of `*`. */
const STAND_INS = new Map([
  ["Googlebot-Image", "Googlebot"],
  ["Applebot", "Googlebot"],
  ["YandexBot", "Yandex"],
]);

export function namesAgent({ groups }: RobotsFile, agent: string): boolean {
  return groups.some(({ agents }) => agents.includes(agent.toLowerCase()));
}

/** @param isPreview Leave out the rules that shut out the whole site. */
export function readRobotsTxt(origin: string, text: string, isPreview = false): RobotsTxt {
  const file = parseRobotsTxt(text);
  const byAgent = new Map<string, RobotsRule[]>();

  function rulesOf(agent: string): RobotsRule[] {
    const name = namesAgent(file, agent) ? agent : (STAND_INS.get(agent) ?? agent);
    return rulesFor(file, name).filter(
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
  return OTHER_CRAWLERS.filter((agent) => !robots.allows(url, agent));
}

export function blocksPreviews(robots: RobotsTxt, image: string): boolean {
  return ["Twitterbot", "facebookexternalhit", "LinkedInBot"].some(
    (agent) => !robots.allows(image, agent),
  );
}
