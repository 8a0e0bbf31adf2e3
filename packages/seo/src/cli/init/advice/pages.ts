import { parseUrl } from "../../../model/url.js";
import { modulesWith, type App } from "../app.js";
import type { Draft } from "../draft.js";
import type { InitOptions } from "../options.js";
import type { Facts } from "../read/facts.js";
import { metaValues } from "../read/head-values.js";
import { tagsToOmit, type OwnTag } from "../read/own-tags.js";
import { commonest, exportOf, sourcesWith, UNKNOWN } from "../read/search.js";
import { textOf } from "../source/syntax.js";

// What only a person can decide about the app's pages.

/** The parameters that pages read, and that neither the code nor the user has settled. */
export function openParams(
  draft: Draft,
  app: App,
  { params }: Facts,
  options: InitOptions,
  site: string,
): string[] {
  const kept = [site, ...modulesWith(draft, app, /\bkeepParams\b/)]
    .flatMap((path) => draft.read(path).match(/\bkeepParams\b[^\]]*/g) ?? [])
    .flatMap((code) => code.split(/["'`]/));
  const open = params.filter(({ name }) => !kept.includes(name) && !options.params?.has(name));
  if (open.length === 0) return [];
  const lines = open.map(({ name, place }) => `\n  ?${name}= (${place})`).join("");
  return [
    `Canonicals leave out these parameters. If one chooses a page that should be found in search, list it beside "page" in the \`keepParams\` of ${site}:${lines}`,
  ];
}

/** The tags that the app renders where Masthead cannot see them. A route's own title is no fault. */
export function ownTagAdvice(draft: Draft, tags: OwnTag[], site: string): string[] {
  const omitted = /\bomitTags\b[^\]]*/.exec(draft.read(site))?.[0].split(/["'`]/) ?? [];
  const isOmitted = (tag: OwnTag): boolean =>
    tagsToOmit([tag]).some((name) => omitted.includes(name));
  const isText = ({ name }: OwnTag): boolean => name === "<title>" || name === "description";
  const lines = (chosen: OwnTag[]): string =>
    chosen
      .map(
        ({ place, name }) =>
          `\n  ${place} has a hard-coded ${name === "<title>" ? name : `${name} tag`}`,
      )
      .join("");

  const kept = tags.filter((tag) => isOmitted(tag) || (isText(tag) && !tag.isHoisted));
  const doubled = tags.filter((tag) => !isOmitted(tag) && !isText(tag));
  const cards = kept.some(({ name }) => name === "og:image")
    ? " Until then, no page gets a card."
    : "";
  return [
    kept.length > 0 &&
      `These tags stay, and Masthead adds none of their kind. To have it write one, remove the tag, and its name from any \`omitTags\` in ${site}.${cards}${lines(kept)}`,
    doubled.length > 0 &&
      `Masthead cannot see these tags, so a page may get two. Move them to \`handle.seo\`:${lines(doubled)}`,
  ].filter((advice) => advice !== false);
}

/** An image that the `meta` exports give to pages that have none of their own. */
export function siteImageAdvice(draft: Draft, app: App, { routes }: Facts, site: string): string[] {
  if (!/\bshareImage\b/.test(draft.read(site)) || /\breplaces\b/.test(draft.read(site))) return [];
  const images = metaValues(draft, app, "og:image").filter(({ isDescriptor }) => isDescriptor);
  const pathOf = (text: string): string | undefined => {
    const end = text.split(UNKNOWN).at(-1);
    return /\/.*\.\w+(\?.*)?$/.test(`${end}`) ? parseUrl(end, "https://_")?.pathname : undefined;
  };
  const isOfOnePage = (path: string): boolean => routes.some(({ file }) => file === path);
  const shared = images.filter(
    ({ text, path }) =>
      !isOfOnePage(path) ||
      images.some((other) => other.path !== path && other.text === text && pathOf(text)),
  );
  const path = commonest(shared.flatMap(({ text }) => pathOf(text) ?? []));
  const first = shared.find(({ text }) => pathOf(text) === path);
  if (!first) return [];
  return [
    `${first.place} gives pages an og:image. They keep it, and get no card. To have cards win over ${path ? "it" : "an image that all pages share"}, name it in the \`shareImage\` of ${site}:\n  shareImage: { replaces: ${JSON.stringify(path ?? "/its-path.png")} },`,
  ];
}

/** What the app's routes said to `<Meta />`, or to no one, and `<Seo />` takes in another way. */
export function changedMeanings(draft: Draft, app: App, { routes }: Facts): string[] {
  const layouts = sourcesWith(draft, app, /<Outlet\b/).filter((source) => {
    const meta = exportOf(source, "meta");
    return meta && /noindex/i.test(textOf(source, meta));
  });
  const handles = sourcesWith(
    draft,
    { files: routes.map(({ file }) => file) },
    /\bhandle\b/,
  ).filter((source) => {
    const handle = exportOf(source, "handle");
    return (
      handle &&
      /\bseo\b/.test(textOf(source, handle)) &&
      !/masthead|@shopify\/hydrogen/.test(source.text)
    );
  });
  return [
    ...layouts.map(
      ({ path }) =>
        `Where the \`meta\` of ${path} says noindex, that now holds for pages below it that have a \`meta\` of their own. Give any that should be in search { name: "robots", content: "index" }.`,
    ),
    ...handles.map(
      ({ path }) =>
        `Masthead now reads the \`handle.seo\` of ${path}. Check it against the manual's config page.`,
    ),
  ];
}

/** The app's own robots.txt is not edited, since it needs the site's whole URL. */
export function robotsAdvice(
  draft: Draft,
  app: App,
  { crawlerFiles }: Facts,
  { origin }: InitOptions,
): string[] {
  const { robots, sitemaps } = crawlerFiles;
  const isNew = [...draft.changes.values()].some((code) => code.includes("createSitemap("));
  const [path] = isNew ? ["sitemap.xml"] : sitemaps.flatMap((sitemap) => sitemap.path ?? []);
  if (
    !robots ||
    !path ||
    !draft.exists(robots.by) ||
    /sitemap|masthead|RobotsTxt/i.test(draft.read(robots.by))
  )
    return [];
  const base = (origin ?? "https://shop.example") + (app.basename ?? "").replace(/\/$/, "");
  return [`Name the sitemap in the robots.txt of ${robots.by}:\n  Sitemap: ${base}/${path}`];
}
