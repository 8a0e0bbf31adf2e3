import { fitsWildcards } from "./path-pattern.js";

// robots.txt as Google's parser reads it: RFC 9309, and some common mistakes.

export interface RobotsRule {
  allow: boolean;
  /** Percent-encoded. */
  path: string;
}

export interface RobotsLine {
  number: number;
  /** Without its comment. */
  text: string;
}

export interface RobotsFile {
  groups: Array<{ agents: string[]; rules: RobotsRule[] }>;
  sitemaps: string[];
  /** The lines that no crawler reads, each with the reason. */
  unread: Array<RobotsLine & { reason: string }>;
  /** The lines that only a lenient crawler reads, each in its standard spelling. */
  forgiven: Array<RobotsLine & { meant: string }>;
}

/** Google goes by how a field's name starts, and knows these misspellings. */
const FIELDS = [
  ["User-agent", /^user[- ]?agent/],
  ["Allow", /^allow/],
  ["Disallow", /^(diss?all?ow|diasllow|disallaw)/],
  ["Sitemap", /^site-?map/],
] as const;

/** Outside the standard, but read by some crawler. */
const EXTENSIONS =
  /^(crawl-delay|clean-param|host|content-signal|content-usage|license|request-rate|visit-time|schemamap)$/;

export function parseRobotsTxt(source: string): RobotsFile {
  const file: RobotsFile = { groups: [], sitemaps: [], unread: [], forgiven: [] };
  // User-agent lines with no rule between them share a group.
  let isAfterAgent = false;

  for (const [index, line] of source.split(/\r\n?|\n/).entries()) {
    const text = line.replace(/#.*/s, "").trim();
    if (!text) continue;
    const { name, value, hasColon } = splitLine(text);
    const [field] = FIELDS.find(([, spelling]) => spelling.test(name)) ?? [];

    let reason: string | undefined;
    if (field === "User-agent") {
      addAgent(file, value, isAfterAgent);
      isAfterAgent = true;
    } else if (field === "Allow" || field === "Disallow") {
      reason = addRule(file, field === "Allow", value);
      isAfterAgent = false;
    } else if (field === "Sitemap") {
      if (/^https?:\/\//i.test(value)) file.sitemaps.push(value);
      else reason = "a sitemap's URL must be absolute";
    } else if (!EXTENSIONS.test(name)) {
      reason = hasColon ? `there is no field "${name}"` : "it has no colon";
    }
    if (reason) file.unread.push({ number: index + 1, text, reason });
    else if (field && !(hasColon && name === field.toLowerCase()))
      file.forgiven.push({ number: index + 1, text, meant: `${field}: ${value}` });
  }
  return file;
}

/** White space stands for a forgotten colon, in a line of exactly two words. */
function splitLine(text: string): { name: string; value: string; hasColon: boolean } {
  const hasColon = text.includes(":");
  const [, name = "", value = ""] =
    (hasColon ? /^([^:]*):(.*)/s : /^(\S+)\s+(\S+)$/).exec(text) ?? [];
  return { name: name.trim().toLowerCase(), value: value.trim(), hasColon };
}

function addAgent({ groups }: RobotsFile, value: string, joinsLastGroup: boolean): void {
  // `Googlebot/2.1` is `Googlebot`.
  const agent = /^(\*(?!\S)|[a-z_-]*)/.exec(value.toLowerCase())?.[0] ?? "";
  if (joinsLastGroup) groups.at(-1)?.agents.push(agent);
  else groups.push({ agents: [agent], rules: [] });
}

/** Gives the reason if crawlers do not read the rule. One with no path is valid, and says nothing. */
function addRule({ groups }: RobotsFile, allow: boolean, path: string): string | undefined {
  const group = groups.at(-1);
  if (!group) return "it comes before any User-agent line";
  if (!path) return;
  if (!/^[/*]/.test(path)) return 'its path does not start with "/"';
  group.rules.push({ allow, path: encodePath(path) });
  // To allow a folder's index file is to allow the folder's own URL.
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  if (allow && path.startsWith("index.htm", folder.length))
    group.rules.push({ allow, path: `${encodePath(folder)}$` });
}

/** The rules of the groups that name a crawler, else of those for `*`. */
export function rulesFor({ groups }: RobotsFile, agent: string): RobotsRule[] {
  const naming = (name: string): RobotsFile["groups"] =>
    groups.filter(({ agents }) => agents.includes(name));
  const own = naming(agent.toLowerCase());
  return (own.length > 0 ? own : naming("*")).flatMap(({ rules }) => rules);
}

/** Crawlers compare percent-encoded text, and `#` would start a comment. */
export function encodePath(path: string): string {
  return path.replace(/[^!"$-~]+/g, (run) =>
    Array.from(new TextEncoder().encode(run), (byte) => `%${byte.toString(16).toUpperCase()}`).join(
      "",
    ),
  );
}

/**
 * The longest match wins, and Allow wins a tie.
 * @param target A path with its query.
 */
export function isAllowed(rules: readonly RobotsRule[], target: string): boolean {
  const spell = (path: string): string => path.replace(/%[\da-f]{2}/gi, (hex) => hex.toUpperCase());
  const text = spell(target);
  let best: RobotsRule | undefined;
  for (const rule of rules) {
    const gain = rule.path.length - (best?.path.length ?? -1);
    if (gain < 0 || (gain === 0 && !rule.allow)) continue;
    const pattern = rule.path.endsWith("$") ? rule.path.slice(0, -1) : `${rule.path}*`;
    if (fitsWildcards(spell(pattern), text)) best = rule;
  }
  return best?.allow ?? true;
}
