import { leaveForUser } from "./advice/left-for-you.js";
import { modulesWith, type App } from "./project/app.js";
import type { Draft } from "./project/draft.js";
import { findModule } from "./project/modules.js";
import type { InitOptions } from "./project/options.js";
import type { Facts } from "./read/facts.js";
import { chooseCards, themeOption, type Cards } from "./steps/cards.js";
import { wireEntryServer } from "./steps/entry-server.js";
import { writeCardService } from "./steps/hydrogen.js";
import { canPrerenderRoutes } from "./steps/prerender.js";
import { followRecipe } from "./steps/recipe.js";
import { setUpRoot } from "./steps/root.js";
import { addRoutes } from "./steps/routes.js";
import { laterSettings, newSettings } from "./steps/site-settings.js";
import { completeSite, writeSite } from "./steps/site.js";
import { browserEntries, preBundle } from "./steps/vite-config.js";
import type { SiteModule } from "./read/site-module.js";

/** Works out every change in the draft, and writes nothing. */
export function plan(draft: Draft, app: App, facts: Facts, options: InitOptions): void {
  const cards = chooseCards(draft, app, facts, options);
  const site = setUpSite(draft, app, facts, options, cards);
  setUpRoot(draft, app, site, facts.documents);
  draft.attempt(
    () => wireEntryServer(draft, app),
    `${findModule(draft, `${app.directory}/entry.server`) ? "" : `Write it with \`npx ${app.router} reveal\`. `}Have the request handler call this before it renders. The arguments are the handler's third, fourth and first parameters:
  import { setSeoHeaders } from "${app.prefix}seo/server";
  setSeoHeaders(responseHeaders, ${app.router === "remix" ? "remix" : "router"}Context, { request });`,
  );

  const entries = browserEntries(draft, app);
  draft.attempt(
    () => preBundle(draft, app, entries),
    `Add this to Vite's config, or the first page in development may fail until you reload it:
  optimizeDeps: { include: ["${entries.join('", "')}"] },`,
  );

  setUpRoutes(draft, app, facts, site, cards);
  if (options.cards && options.origin)
    writeCardService(draft, app, options.origin, options.cards, themeOption(facts));
  if (!facts.site) describeCards(draft, app, facts, cards);
  leaveForUser(draft, app, facts, options, site);
}

function setUpSite(
  draft: Draft,
  app: App,
  facts: Facts,
  options: InitOptions,
  cards: Cards,
): SiteModule {
  if (facts.site) {
    completeSite(draft, facts.site, laterSettings(facts, options, cards.setting));
    return facts.site;
  }
  return writeSite(draft, app, newSettings(draft, app, facts, options, cards.setting));
}

function setUpRoutes(draft: Draft, app: App, facts: Facts, site: SiteModule, cards: Cards): void {
  const hasLoaders =
    app.rendering === "static" ? canPrerenderRoutes(draft, app) : app.rendering !== "spa";
  // If the site's settings existed already, the image route is added only if they turn cards on.
  const wantsCards = !facts.site || /\bshareImage: (true|\{ ?files)/.test(draft.read(site.path));
  const routes = addRoutes(draft, app, facts, site, {
    image: wantsCards && hasLoaders ? cards.route : undefined,
    crawlers: hasLoaders,
  });
  const hasSitemap =
    facts.crawlerFiles.sitemaps[0] ?? modulesWith(draft, app, /\bcreateSitemap\b/)[0];
  if (!hasLoaders && !hasSitemap)
    draft.todo.push(
      "For a sitemap and robots.txt, add the routes from the manual's sitemap page, and put /sitemap.xml and /robots.txt in `prerender`. With no server, only a prerendered route can have a loader.",
    );
  followRecipe(
    draft,
    app,
    routes,
    wantsCards && cards.setting ? { theme: themeOption(facts) } : undefined,
  );
}

function describeCards(draft: Draft, app: App, { theme }: Facts, cards: Cards): void {
  const colour = theme.accent ?? theme.background;
  const taken = [colour && `colour, ${colour}`, theme.logo && `logo, ${theme.logo}`].filter(
    Boolean,
  );
  if (cards.setting && taken.length > 0)
    draft.findings.push(`Cards take the app's ${taken.join(", and its ")}.`);
  if (app.host === "cloudflare" && cards.route)
    draft.todo.push(
      "Cards leave emoji out, since the emoji images would add 1.2 MB to the Worker. The manual's deployment page shows how to add them.",
    );
  if (cards.why) draft.notes.push(cards.why);
}
