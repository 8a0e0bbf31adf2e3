import * as z from "zod/mini";
import type { NoIndexSetting, Site } from "../../model/config/site.js";
import { isPreview } from "../../model/deployment.js";
import type { UrlPolicy } from "../../model/url-policy.js";
import { warn } from "../../model/log.js";
import { cacheControlOption, cacheHeaders } from "../cache-headers.js";
import {
  checkOptions,
  flag,
  imagePathOf,
  policyFor,
  previewFlag,
  siteShape,
  type Loader,
  type SiteOptions,
} from "../options.js";
import { isAllowed, type RobotsRule } from "../../model/robots-txt.js";
import { list } from "../../model/values.js";
import { AI_TRAINING_CRAWLERS } from "./ai-crawlers.js";
import { inEachLanguage, languagePrefixes } from "./languages.js";
import { isForWholeFile, rulesOf, type Rules } from "./rules.js";

/**
 * Rules for particular crawlers. A group also gets the shared `allow`, `disallow` and `lines`, and
 * its own line replaces a shared one of the same name.
 */
export interface RobotsGroup extends Rules {
  /** The crawlers that the group is for, by tokens such as `Googlebot`, or `*`. */
  userAgent: string | readonly string[];
  /** The seconds that a crawler should wait between requests. Google ignores it. */
  crawlDelay?: number;
}

/**
 * The options of `createRobotsTxt`. Spread the site into them. `allow`, `disallow` and `lines`
 * apply to every crawler: they are repeated in each group, because a crawler with a group of its
 * own ignores the `*` group.
 */
export interface RobotsTxtOptions extends SiteOptions, Rules {
  /** Further rules for particular crawlers. @default [] */
  groups?: readonly RobotsGroup[];
  /**
   * Blocks GPTBot, ClaudeBot, Google-Extended, Applebot-Extended, meta-externalagent, Amazonbot,
   * CCBot and Bytespider, which collect AI training data. A crawler that you name in `groups` keeps
   * that group.
   * @default false
   */
  blockAiTraining?: boolean;
  /**
   * The paths or URLs of the sitemaps that the file names, or `false` for none.
   * @default "/sitemap.xml"
   */
  sitemap?: string | readonly string[] | false;
  /**
   * The path of the image route. It is used only to warn of rules that block that route.
   * @default the site's `shareImage.path`, else `"/og-image"`
   */
  imagePath?: string;
  /**
   * For a preview deployment: leaves out the sitemap and all your rules, because a crawler that may
   * not fetch a page never sees its `noindex`. `blockAiTraining` still applies.
   * @default false
   */
  noIndex?: NoIndexSetting | undefined;
  /**
   * A `Cache-Control` header to send in place of Masthead's caching headers.
   * @default an hour, for clients and CDNs
   */
  cacheControl?: string;
}

function each(pattern: RegExp, problem: string): z.ZodMiniType {
  return z.custom(
    (value) => list(value).every((item) => typeof item === "string" && pattern.test(item)),
    problem,
  );
}

const paths = z.optional(
  each(/^[/*]\P{Cc}*$/u, 'must be paths that start with "/" or "*", each on one line'),
);
const lines = z.optional(
  each(
    /^(#|(?!(user-agent|allow|disallow|sitemap) *:)[a-z][\w-]* *:)[^\p{Cc}\u2028\u2029]*$/iu,
    'must each be one line, "Name: value" or a comment. User-agent, Allow, Disallow and Sitemap have options of their own',
  ),
);
const rules = { allow: paths, disallow: paths, lines };
const shape = {
  ...siteShape,
  ...rules,
  blockAiTraining: flag,
  noIndex: previewFlag,
  cacheControl: cacheControlOption,
  sitemap: z.optional(
    z.union(
      [z.literal(false), each(/^(\/|https?:\/\/)\P{Cc}+$/u, "")],
      "must be paths or http(s) URLs, each on one line",
    ),
  ),
  groups: z.optional(
    z.array(
      z.object({
        ...rules,
        userAgent: each(/^(\*|[\w.-]+)$/, 'must be "*" or tokens such as "Googlebot"').check(
          z.refine((value) => list(value).length > 0, "must name a crawler"),
        ),
        crawlDelay: z.optional(
          z.number("must be a number").check(z.gte(0, "must not be negative")),
        ),
      }),
      "must be a list",
    ),
  ),
};

/** Crawlers read this much of the file. */
const MAX_BYTES = 500 * 1024;

/**
 * Creates the loader of the `robots.txt` route.
 * @example export const loader = createRobotsTxt({ ...site, disallow: ["/admin"] });
 */
export function createRobotsTxt(options: RobotsTxtOptions = {}): Loader {
  checkOptions("createRobotsTxt", shape, options);
  return async ({ request }) => {
    const site = policyFor(options, request);
    const body = writeRobotsTxt(options, site);
    if (
      !site.base &&
      options.sitemap === undefined &&
      /.\/robots\.txt$/.test(new URL(request.url).pathname)
    )
      warn(
        "robots.txt is served under a basename, but names the sitemap without one. Give the site a `basename`.",
      );
    if (body.length > MAX_BYTES)
      warn("robots.txt is over 500 KiB, and crawlers may ignore the rest.");
    return new Response(request.method === "HEAD" ? null : body, {
      headers: {
        "Content-Type": "text/plain; charset=utf-8",
        ...cacheHeaders(options.cacheControl),
      },
    });
  };
}

function writeRobotsTxt(options: RobotsTxtOptions, site: UrlPolicy): string {
  const preview = isPreview(options);
  const groups = preview ? [] : [...(options.groups ?? [])];
  const prefixes = languagePrefixes((options as Site).alternates, site);
  const rulesIn = (rules: Rules): RobotsRule[] =>
    inEachLanguage(rulesOf(rules), prefixes, site.base);
  const shared = preview ? [] : rulesIn(options);
  const further = preview ? [] : list(options.lines);
  const sitemaps =
    preview || options.sitemap === false
      ? []
      : list(list(options.sitemap ?? "/sitemap.xml").map((href) => site.absolute(href)));
  const images = list(
    site.absolute(`${options.imagePath ?? imagePathOf(options)}?path=%2F&v=0`),
  ).filter(site.isOwn);
  const named = groups
    .flatMap(({ userAgent }) => list(userAgent))
    .map((agent) => agent.toLowerCase());
  if (!named.includes("*")) groups.unshift({ userAgent: "*" });
  // A crawler that has a group of its own keeps that one.
  const trainers = AI_TRAINING_CRAWLERS.filter((agent) => !named.includes(agent.toLowerCase()));
  if (options.blockAiTraining && trainers.length)
    groups.push({ userAgent: trainers, disallow: "/" });

  const blocks = groups.map((group) => {
    const agents = list(group.userAgent);
    const own = rulesIn(group);
    // A shared Allow must not reopen the site to a crawler that is shut out of all of it.
    const shutOut = own.some(({ allow, path }) => !allow && path === "/");
    const all = [...own, ...shared.filter(({ allow }) => !(allow && shutOut))];
    if (!shutOut || agents.some((agent) => PREVIEW_AND_SEARCH.test(agent))) {
      warnIfBlocked(all, agents, "the share images", images);
      warnIfBlocked(all, agents, "the sitemap", sitemaps.filter(site.isOwn));
    }
    const delay = group.crawlDelay === undefined ? [] : [`Crawl-delay: ${group.crawlDelay}`];
    const ownLines = [...delay, ...list(group.lines)];
    const nameOf = (line: string): unknown => line.split(":")[0]?.trim().toLowerCase();
    const sharedLines = further.filter(
      (line) => !isForWholeFile(line) && !ownLines.map(nameOf).includes(nameOf(line)),
    );
    return [
      ...agents.map((agent) => `User-agent: ${agent}`),
      // A group with no rule would take on the next group's.
      ...(all.length ? all : [{ allow: true, path: "/" }]).map(
        ({ allow, path }) => `${allow ? "Allow" : "Disallow"}: ${path}`,
      ),
      ...sharedLines,
      ...ownLines,
    ].join("\n");
  });
  if (further.some(isForWholeFile)) blocks.push(further.filter(isForWholeFile).join("\n"));
  if (sitemaps.length) blocks.push(sitemaps.map((href) => `Sitemap: ${href}`).join("\n"));
  return `${blocks.join("\n\n")}\n`;
}

/** Shutting out any other crawler is taken to be meant. */
const PREVIEW_AND_SEARCH =
  /^(\*|googlebot|bingbot|twitterbot|facebookexternalhit|linkedinbot|slackbot.*|discordbot|whatsapp)$/i;

function warnIfBlocked(rules: RobotsRule[], agents: string[], what: string, hrefs: string[]): void {
  for (const { pathname, search } of hrefs.map((href) => new URL(href))) {
    if (!isAllowed(rules, pathname + search)) {
      warn(
        `robots.txt keeps ${agents.join(", ")} from ${what}. Add "${pathname}" to \`allow\`, or narrow \`disallow\`.`,
      );
    }
  }
}
