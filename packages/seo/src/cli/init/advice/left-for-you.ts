import { modulesWith, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import type { InitOptions } from "../project/options.js";
import type { Facts } from "../read/facts.js";
import { findOwnTags } from "../read/own-tags.js";
import type { SiteModule } from "../read/site-module.js";
import { robotsAdvice, routeListAdvice } from "./crawler-files.js";
import { openParams } from "./params.js";
import { missingPackages, originAdvice } from "./setup.js";
import { missingSources } from "./sources.js";
import { changedMeanings, ownTagAdvice, siteImageAdvice } from "./tags.js";

/**
 * Adds general advice to the user's to-do list, which already holds the steps that could not be
 * done.
 */
export function leaveForUser(
  draft: Draft,
  app: App,
  facts: Facts,
  options: InitOptions,
  site: SiteModule,
): void {
  const { path } = site;
  const missing = missingPackages(draft, app);
  if (missing[0])
    draft.todo.unshift(`Install ${missing.join(", ")}. Until then the app does not build.`);
  const isFirstRun = !facts.site && !facts.isByHand;
  draft.todo.push(
    ...(facts.site ? [] : newSiteAdvice(draft, app, facts, options, site)),
    // Search again, since the edits have changed the root's line numbers.
    ...ownTagAdvice(draft, findOwnTags(draft, app, facts.documents), path),
    ...siteImageAdvice(draft, app, facts, path),
    ...(isFirstRun ? changedMeanings(draft, app, facts) : []),
    ...robotsAdvice(draft, app, facts, options),
    ...routeListAdvice(draft, app, facts),
    ...missingSources(draft, app, facts),
    ...openParams(draft, app, facts, options, path),
    ...(draft.changes.size > 0 ? [proof(app, options)] : []),
  );
}

function newSiteAdvice(
  draft: Draft,
  app: App,
  { naming, isByHand, robotsRules }: Facts,
  options: InitOptions,
  site: SiteModule,
): string[] {
  const [reader] = modulesWith(
    draft,
    { files: [...app.files, ...app.otherFiles] },
    /\benv\.ORIGIN\b/,
  );
  const needsOrigin = !options.origin && !isByHand;
  return [
    isByHand &&
      `Move the site's own settings, such as its name and origin, from ${app.root} to ${site.path}. The routes read them there.`,
    !isByHand &&
      !options.name &&
      !naming.name &&
      `The site's name was not found in the app's code, so the tags and cards do not show one. Run init again with --name, or set \`siteName\` in ${site.path}.`,
    !isByHand &&
      robotsRules.previewSizeIn !== undefined &&
      `${robotsRules.previewSizeIn} sets max-image-preview, so init did not add that rule. If your pages lack it, add this to ${site.path} to let Google show large images:\n  robots: { maxImagePreview: "large" },`,
    !isByHand &&
      !robotsRules.previewSizeIn &&
      robotsRules.headerIn !== undefined &&
      `${robotsRules.headerIn} sets X-Robots-Tag, so init added no robots rule, which might contradict it. If that header is only for other pages, add this to ${site.path} to let Google show large images:\n  robots: { maxImagePreview: "large" },`,
    needsOrigin && originAdvice(app, site),
    needsOrigin &&
      reader !== undefined &&
      `${reader} reads ORIGIN too. If its value is not the site's public origin, run init again with --origin.`,
    /^(prerendered|static)$/.test(app.rendering) &&
      `Canonicals now end in a slash, since prerendered pages are saved as folders. If your host serves them without one, remove \`trailingSlash\` from ${site.path}.`,
  ].filter((advice) => advice !== false);
}

function proof(app: App, { origin = "https://shop.example" }: InitOptions): string {
  const built =
    app.rendering === "static" ? `${app.buildDirectory}/client` : "http://localhost:3000";
  return `Check that no page's SEO got worse. Save a snapshot of the live site before you deploy, then check a production build that has the live origin against it:
  npx masthead audit ${origin} --save before.json
  npx masthead audit ${built} --site ${origin} --against before.json`;
}
