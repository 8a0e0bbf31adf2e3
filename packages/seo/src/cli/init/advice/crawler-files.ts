import { modulesWith, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import type { InitOptions } from "../project/options.js";
import type { Facts } from "../read/facts.js";

/**
 * Advises adding a Sitemap line to the app's own robots.txt. `init` does not add it, since the line
 * needs the site's full URL.
 */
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

/**
 * Warns if the app's own sitemap code may list the new image route. The known sitemap packages skip
 * it, by default or by its `handle`.
 */
export function routeListAdvice(draft: Draft, app: App, { crawlerFiles }: Facts): string[] {
  const isNew = [...draft.changes.values()].some((code) => code.includes("og.loader;"));
  if (!isNew || crawlerFiles.sitemaps.length === 0) return [];
  const files = [...app.files, ...app.otherFiles].filter(
    (file) => /sitemap/i.test(file) || crawlerFiles.sitemaps.some(({ by }) => by === file),
  );
  const usesPackage = modulesWith(draft, { files }, /remix-seo|remix-sitemap|seo-tools/).length > 0;
  const [lister] = modulesWith(
    draft,
    { files },
    /server-build|routeModules|\.routes\b|["'/]routes\b/,
  );
  return lister && !usesPackage
    ? [`If ${lister} lists every route in the sitemap, have it leave out the new image route.`]
    : [];
}
