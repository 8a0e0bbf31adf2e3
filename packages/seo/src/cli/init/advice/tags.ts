import { parseUrl } from "../../../model/url.js";
import type { App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import type { Facts } from "../read/facts.js";
import { metaValues } from "../read/head-values.js";
import { tagsToOmit, type OwnTag } from "../read/own-tags.js";
import { commonest, exportOf, sourcesWith, UNKNOWN } from "../read/search.js";
import { textOf } from "../source/syntax.js";

/**
 * Advice on the SEO tags that the app renders itself. A title or a description that a route renders
 * outside `<head>` needs none.
 */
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
      `These hard-coded tags stay, and Masthead does not write its own versions of them. To have Masthead write one, delete the tag, and remove its name from any \`omitTags\` in ${site}.${cards}${lines(kept)}`,
    doubled.length > 0 &&
      `Masthead cannot see these tags, so a page may get duplicates. Move them to \`handle.seo\`. For a noindex that is only for preview deployments, use the site's \`noIndex\`:${lines(doubled)}`,
  ].filter((advice) => advice !== false);
}

/**
 * Advice for an app whose `meta` exports give many pages the same `og:image`, which would keep them
 * from getting cards.
 */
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
    `${first.path} gives pages an og:image. Those pages keep that image, and get no card. To have cards replace ${path ? "the image" : "an image that all pages share"}, name it in the \`shareImage\` of ${site}:\n  shareImage: { replaces: ${JSON.stringify(path ?? "/its-path.png")} },`,
  ];
}

/**
 * Advice on existing code whose meaning changes under `<Seo />`: a layout's noindex is now
 * inherited, and `handle.seo` is now read.
 */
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
        `Where the \`meta\` of ${path} says noindex, its child routes now inherit that, even those with a \`meta\` of their own. Add { name: "robots", content: "index" } to any child that should be indexed.`,
    ),
    ...handles.map(
      ({ path }) =>
        `Masthead now reads the \`handle.seo\` of ${path}. Check it against the manual's config page.`,
    ),
  ];
}
