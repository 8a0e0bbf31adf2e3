import type { Node } from "@babel/types";
import { modulesWith, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { filesIn } from "../project/files.js";
import { calleeOf, childrenOf, textOf, walk, type Source } from "../source/syntax.js";
import type { RouteModule } from "./route-modules.js";
import type { Routing } from "./routing.js";
import { sourcesWith, unlessUnreadable } from "./search.js";

/** A URL that the app answers already. */
export interface Served {
  /** With no leading slash. Missing if the code does not spell it out. */
  path?: string;
  /** A file, or a package's name. */
  by: string;
}

/** What the app has at the URLs that `init` would add. */
export interface CrawlerFiles {
  /** The sitemaps of the whole site. */
  sitemaps: Served[];
  /** The sitemaps of one section, such as `blog/sitemap.xml`. */
  sectionSitemaps: Served[];
  robots?: Served;
  image?: Served;
}

const SITEMAP = /(?:[\w-]+\/)*[\w-]*sitemap[\w-]*\.xml(?:\.gz)?/i;
const ROBOTS = /robots\.txt/;
const IMAGE = /(?<=^\/)og-image$/;

/** Where a host is told to rewrite a URL, and where a build is told to write a file. */
const CONFIGS = ["vercel.json", "netlify.toml", "public/_redirects", "package.json"];

export function readCrawlerFiles(
  draft: Draft,
  app: App,
  routing: Routing,
  routes: RouteModule[],
): CrawlerFiles {
  const urls: Array<Required<Served>> = [
    ...filesIn(draft.folder, "public", 2).map((by) => ({ path: by.slice("public/".length), by })),
    ...routes.map(({ path, file }) => ({ path, by: file })),
    ...[...routing.paths].map(([path, by]) => ({ path, by })),
  ];
  const find = (path: string, pattern: RegExp): Served | undefined =>
    urls.find((url) => url.path === path) ?? inCode(draft, app, pattern)[0];

  const routed = urls.filter(({ path }) => /sitemap.*\.xml(\.gz)?$/i.test(path));
  const isOfSection = ({ path }: Required<Served>): boolean => /^(?!sitemap)[\w-]+\//i.test(path);
  const whole = routed.filter((url) => !isOfSection(url));
  const robots = find("robots.txt", ROBOTS) ?? robotsByPackage(draft, app);
  const sitemaps = [whole, inCode(draft, app, SITEMAP), byPackage(app), namedIn(draft, robots)];
  return {
    sitemaps: entryPoints(sitemaps.find((found) => found.length > 0) ?? []),
    sectionSitemaps: entryPoints(routed.filter(isOfSection)).filter(({ path }) => path),
    robots,
    image: find("og-image", IMAGE),
  };
}

/**
 * The sitemaps to name in robots.txt: the indexes if there are any, and never a path with a
 * parameter.
 */
function entryPoints(all: Served[]): Served[] {
  const fixed = all.filter(({ path }) => path && !/[:*]/.test(path));
  const indexes = fixed.filter(({ path = "" }) => /^sitemap\.xml$|index/i.test(path));
  const chosen = indexes.length > 0 ? indexes : fixed;
  if (chosen.length === 0) return all.slice(0, 1).map(({ by }) => ({ by }));
  return chosen.filter(({ path }, at) => chosen.findIndex((other) => other.path === path) === at);
}

/**
 * Finds a URL that the app's code serves. In server code any mention counts. Other modules may only
 * link to the URL, so there it must be matched on, as in a comparison.
 */
function inCode(draft: Draft, app: App, pattern: RegExp): Served[] {
  const files = [...app.files, ...app.otherFiles];
  const inModules = sourcesWith(draft, { files }, /sitemap|robots|og-image/i).flatMap((source) => {
    const isServer = !app.files.includes(source.path) || /\bserver\b/.test(source.path);
    return stringsIn(source)
      .filter(({ parent, node }) => isServer || isMatchedOn(node, parent))
      .flatMap(({ text }) => mentionIn(text, pattern, source.path));
  });
  const inConfigs = CONFIGS.flatMap((path) =>
    mentionIn(unlessUnreadable(() => draft.read(path)) ?? "", pattern, path),
  );
  return [...inModules, ...inConfigs];
}

/**
 * Finds the URL in a text. Lines of robots.txt and absolute URLs are skipped, since they do not
 * show that this app serves it.
 */
function mentionIn(text: string, pattern: RegExp, by: string): Served[] {
  const own = text.replace(/^\s*(sitemap|disallow|allow):.*|https?:\/\/\S+/gim, "");
  const path = pattern.exec(own)?.[0].replace(/^((public|dist|build|client|static)\/)+/, "");
  return path ? [{ path, by }] : [];
}

/**
 * A module's strings and regular expressions, each with its parent node. Import paths are skipped.
 */
function stringsIn(source: Source): Array<{ text: string; node: Node; parent: Node }> {
  return [...walk(source.ast)]
    .filter(({ type }) => !/^(Import|Export\w+)Declaration$/.test(type))
    .flatMap((parent) =>
      childrenOf(parent).flatMap((node) => {
        if (node.type === "StringLiteral") return { text: node.value, node, parent };
        if (node.type === "RegExpLiteral")
          return { text: node.pattern.replace(/[\\^$]/g, ""), node, parent };
        if (node.type !== "TemplateLiteral") return [];
        return { text: textOf(source, node).slice(1, -1).replaceAll("\\n", "\n"), node, parent };
      }),
    );
}

function isMatchedOn(node: Node, parent: Node): boolean {
  if (node.type === "RegExpLiteral" || parent.type === "SwitchCase") return true;
  if (parent.type === "BinaryExpression") return /^[=!]==?$/.test(parent.operator);
  if (parent.type === "CallExpression")
    return /^(get|all|use|(ends|starts)With)$/.test(calleeOf(parent));
  return "key" in parent && parent.key === node;
}

/** remix-sitemap, vite-plugin-sitemap and their like all write /sitemap.xml. */
function byPackage({ dependencies }: App): Served[] {
  const by = [...dependencies].find((name) => name.includes("sitemap"));
  return by ? [{ path: "sitemap.xml", by }] : [];
}

function robotsByPackage(draft: Draft, app: App): Served | undefined {
  const files = [...app.files, ...app.otherFiles];
  const path = "robots.txt";
  if (modulesWith(draft, { files }, /generateRobotsTxt:\s*false/).length > 0) return;
  if (app.dependencies.has("vite-plugin-sitemap")) return { path, by: "vite-plugin-sitemap" };
  const [by] = modulesWith(draft, { files }, /generateRobotsTxt:\s*true/);
  return by ? { path, by } : undefined;
}

/**
 * The sitemaps that the app's robots.txt names, which a proxy or a host may serve. /sitemap.xml is
 * skipped, since a new route would not shadow such a file.
 */
function namedIn(draft: Draft, robots?: Served): Served[] {
  if (!robots) return [];
  const text = unlessUnreadable(() => draft.read(robots.by)) ?? "";
  return [...text.matchAll(/^\s*sitemap:\s*\S*\/([\w-]+\.xml)\s*$/gim)]
    .map(([, path]) => ({ path, by: robots.by }))
    .filter(({ path }) => path !== "sitemap.xml");
}
