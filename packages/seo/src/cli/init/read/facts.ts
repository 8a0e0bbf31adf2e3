import { modulesWith, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { readCrawlerFiles, type CrawlerFiles } from "./crawler-files.js";
import { documentModules, rendersSeo } from "./documents.js";
import { readManifest } from "./manifest.js";
import { readNaming, type Naming } from "./name.js";
import { findOwnTags, type OwnTag } from "./own-tags.js";
import { readParams, type Param } from "./params.js";
import { readPlatform, type Platform } from "./platform.js";
import { readRouteModules, type RouteModule } from "./route-modules.js";
import { readRouting, type Routing } from "./routing.js";
import { findSite, isSiteDeleted, type SiteModule } from "./site-module.js";
import { readTheme, type CardTheme } from "./theme.js";

/** What the app's code says about the site, before anything is changed. */
export interface Facts {
  routing: Routing;
  routes: RouteModule[];
  /** The modules that render `<head>`. */
  documents: string[];
  site?: SiteModule;
  /**
   * The app renders `<Seo />` already. If it has no `defineSite`, its name and settings are in the
   * root.
   */
  isByHand: boolean;
  naming: Naming;
  theme: CardTheme;
  ownTags: OwnTag[];
  crawlerFiles: CrawlerFiles;
  params: Param[];
  platform?: Platform;
  robotsRules: RobotsRules;
}

interface RobotsRules {
  /** A module that sets `max-image-preview`. */
  previewSizeIn?: string;
  /** A module that sets `X-Robots-Tag`. */
  headerIn?: string;
}

export function readFacts(draft: Draft, app: App): Facts {
  const routing = readRouting(draft, app);
  const routes = readRouteModules(draft, app, routing);
  const documents = documentModules(draft, app);
  const manifest = readManifest(draft, app);
  return {
    routing,
    routes,
    documents,
    site: findSite(draft, app),
    isByHand: rendersSeo(draft, documents) && !isSiteDeleted(draft, app),
    naming: readNaming(draft, app, manifest),
    theme: readTheme(draft, app, manifest),
    ownTags: findOwnTags(draft, app, documents),
    crawlerFiles: readCrawlerFiles(draft, app, routing, routes),
    params: readParams(draft, app, routes),
    platform: readPlatform(draft, app),
    robotsRules: readRobotsRules(draft, app),
  };
}

function readRobotsRules(draft: Draft, app: App): RobotsRules {
  const files = [...app.files, ...app.otherFiles];
  return {
    previewSizeIn: modulesWith(draft, { files }, /max-image-preview|maxImagePreview/)[0],
    headerIn: modulesWith(draft, { files }, /x-robots-tag/i)[0],
  };
}
