import { importPath, modulesWith, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import type { CrawlerFiles, Served } from "../read/crawler-files.js";
import type { Facts } from "../read/facts.js";
import type { SiteModule } from "../read/site-module.js";
import { restyle } from "../source/style.js";
import { themeOption } from "./cards.js";
import { newRouteFile, registerRoutes, routeEntry, type NewRoute } from "./route-files.js";
import { listCode } from "./site-settings.js";

export interface RouteChoices {
  /** The image route's path, if the app is to have one. */
  image?: string;
  /** Whether it can serve a sitemap and robots.txt. */
  crawlers: boolean;
}

/** A route that the app may lack. */
interface Wanted {
  path: string;
  factory: string;
  entry: string;
  body: string;
  /** What the app has in its place. */
  served?: Served;
}

/** Adds the routes that the app lacks, and gives them. */
export function addRoutes(
  draft: Draft,
  app: App,
  facts: Facts,
  site: SiteModule,
  { image, crawlers }: RouteChoices,
): NewRoute[] {
  const { routing, crawlerFiles } = facts;
  const wanted = [
    ...(image ? [imageRoute(app, facts, image)] : []),
    ...(crawlers ? [sitemapRoute(app, crawlerFiles), robotsRoute(crawlerFiles)] : []),
  ].filter(({ factory }) => !usesFactory(draft, app, factory));

  const added: NewRoute[] = [];
  for (const { path, factory, entry, body, served } of wanted) {
    if (served) {
      const what = served.path ? `/${served.path}` : "a sitemap";
      draft.notes.push(`${served.by} has ${what} already, and keeps it.`);
      continue;
    }
    const file = newRouteFile(draft, routing, path);
    const own = `import { ${site.name === "site" ? "site" : `${site.name} as site`} } from "${importPath(app, file, site.path)}";`;
    const ours = `import { ${factory} } from "${app.prefix}${entry}";`;
    const gap = app.style.groupsImports ? "\n" : "";
    draft.write(file, restyle(`${ours}\n${gap}${own}\n\n${body}\n`, app.style));
    added.push({ path, file, isForDevelopment: path === image && app.rendering === "static" });
  }

  if (added[0] && routing.computed)
    draft.todo.push(
      `${routing.computed} computes a route's path. If it is one of ${added.map(({ path }) => `/${path}`).join(", ")}, remove the new route.`,
    );
  if (added[0] && !routing.isByFile) {
    const lines = added.map((route) => `\n  ${routeEntry(app, route, "route")},`).join("");
    draft.attempt(() => registerRoutes(draft, app, routing, added), `Add these routes:${lines}`);
  }
  return added;
}

function usesFactory(draft: Draft, app: App, factory: string): boolean {
  return (
    modulesWith(draft, app, new RegExp(`\\b${factory}\\b[^;]*from ["']@?masthead/`)).length > 0
  );
}

function imageRoute(app: App, facts: Facts, path: string): Wanted {
  const theme = themeOption(facts);
  const options = theme ? `{\n  ...site,\n  ${theme},\n}` : "site";
  const unlisted = app.dependencies.has("@forge42/seo-tools")
    ? "\n\n// @forge42/seo-tools would list this route in the sitemap.\nexport const handle = { sitemap: () => [] };"
    : "";
  return {
    path,
    factory: "createOgImage",
    entry: app.host === "cloudflare" ? "og-image/workers" : "og-image",
    body: `const og = createOgImage(${options});\nexport const loader = og.loader;${unlisted}`,
    served: path === "og-image" ? facts.crawlerFiles.image : undefined,
  };
}

function sitemapRoute(app: App, { sitemaps }: CrawlerFiles): Wanted {
  // `as string` stops TypeScript from resolving the module, which has no types in Remix and early
  // React Router.
  const build = `"virtual:${app.router}/server-build"${app.extension === "ts" ? " as string" : ""}`;
  // A static site gets no `verify`, since its sitemap is written during the build, when no server
  // is running.
  const verify =
    "\n  // Lists a page only if an anonymous request finds it, and it is indexable.\n  verify: true,";
  return {
    path: "sitemap.xml",
    factory: "createSitemap",
    entry: "seo/server",
    body: `export const loader = createSitemap({
  ...site,
  routes: () => import(${build}),${app.rendering === "static" ? "" : verify}
  // Pages with a parameter go here, as in \`products: async () => ["/products/hat"]\`.
  sources: {},
});`,
    served: sitemaps[0],
  };
}

function robotsRoute({ sitemaps, sectionSitemaps, robots }: CrawlerFiles): Wanted {
  const named = [...(sitemaps[0] ? sitemaps : [{ path: "sitemap.xml" }]), ...sectionSitemaps];
  const paths = named.flatMap(({ path }) => (path ? `/${path}` : []));
  const isDefault = paths.join() === "/sitemap.xml";
  const sitemap = paths.length > 0 ? listCode(paths) : "false";
  return {
    path: "robots.txt",
    factory: "createRobotsTxt",
    entry: "seo/server",
    body: `export const loader = createRobotsTxt(${isDefault ? "site" : `{\n  ...site,\n  sitemap: ${sitemap},\n}`});`,
    served: robots,
  };
}
