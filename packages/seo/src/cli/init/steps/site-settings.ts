import type { App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import type { InitOptions } from "../project/options.js";
import type { Facts } from "../read/facts.js";
import { titleTemplateFor } from "../read/name.js";
import { needsRouteTags, tagsToOmit } from "../read/own-tags.js";
import { rendersHydrogenSeo, usesHydrogenHelpers } from "./hydrogen.js";

/** One property of the site. */
export interface Setting {
  key: string;
  code: string;
  comment?: string;
}

type Settings = Array<Setting | false | "" | undefined>;

const json = JSON.stringify;

export function listCode(items: string[]): string {
  return `[${items.map((item) => json(item)).join(", ")}]`;
}

function originSetting({ origin }: InitOptions): Settings[number] {
  const code = `import.meta.env.PROD ? ${json(origin)} : undefined`;
  return (
    origin && { key: "origin", code, comment: "In development, the origin is the dev server's." }
  );
}

function routeTagsSetting({ ownTags }: Facts): Settings[number] {
  const comment = "The app renders a <title> or a description itself.";
  return needsRouteTags(ownTags) && { key: "routeTags", code: "true", comment };
}

function given(settings: Settings): Setting[] {
  return settings.filter((setting) => !!setting);
}

/**
 * The settings that a later run may add to an existing site. Others are not restored, since the
 * user may have removed them on purpose.
 */
export function laterSettings(facts: Facts, options: InitOptions, shareImage?: string): Setting[] {
  return given([
    originSetting(options),
    options.name && { key: "siteName", code: json(options.name) },
    options.cards && shareImage && { key: "shareImage", code: shareImage },
    routeTagsSetting(facts),
  ]);
}

/**
 * The settings of a new site. Those that come from the app's code are told to `draft.findings`.
 * @param shareImage As code. Missing if the app gets no cards.
 */
export function newSettings(
  draft: Draft,
  app: App,
  facts: Facts,
  options: InitOptions,
  shareImage?: string,
): Setting[] {
  const { isByHand } = facts;
  const routeMeta = !isByHand && !rendersHydrogenSeo(draft, facts.documents);
  const name = options.name ?? (isByHand ? undefined : facts.naming.name);
  if (name && !options.name)
    draft.findings.push(`The site's name is ${json(name)}, from ${facts.naming.source}.`);
  const omitted = tagsToOmit(facts.ownTags);
  return given([
    originSetting(options),
    app.basename && app.basename !== "/" && { key: "basename", code: json(app.basename) },
    name && { key: "siteName", code: json(name) },
    // A shop that uses Hydrogen's SEO helpers gets no `titleTemplate`, since its route configs
    // already set their own.
    name &&
      !usesHydrogenHelpers(draft, app) && {
        key: "titleTemplate",
        code: json(titleTemplateFor(name, facts.naming.titles)),
      },
    /^(prerendered|static)$/.test(app.rendering) && {
      key: "trailingSlash",
      code: "true",
      comment: "Prerendered pages are served from folders.",
    },
    shareImage && { key: "shareImage", code: shareImage },
    ...(isByHand
      ? []
      : [paramsSetting(draft, facts, options), robotsSetting(facts), previewSetting(draft, facts)]),
    routeMeta && {
      key: "routeMeta",
      code: "true",
      comment: "Also write the tags of the routes' `meta` exports.",
    },
    routeTagsSetting(facts),
    omitted.length > 0 && {
      key: "omitTags",
      code: listCode(omitted),
      comment: "The app renders these itself.",
    },
  ]);
}

function paramsSetting(draft: Draft, { params }: Facts, options: InitOptions): Settings[number] {
  const kept = params.filter(({ name, choosesPage }) => options.params?.get(name) ?? choosesPage);
  if (kept.length === 0) return;
  for (const { name, path } of kept)
    draft.findings.push(`?${name}= selects a separate page (${path}), so canonicals keep it.`);
  return {
    key: "keepParams",
    code: listCode(["page", ...kept.map(({ name }) => name)]),
    comment: "Canonicals keep these query parameters, since each value is a separate page.",
  };
}

/**
 * Allows large image previews. If the app renders its own robots tag, this uses `googleBot`, since
 * `robots` also writes `index,follow`, which might contradict that tag.
 */
function robotsSetting({ robotsRules, ownTags }: Facts): Settings[number] {
  if (robotsRules.previewSizeIn || robotsRules.headerIn) return;
  return {
    key: ownTags.some(({ name }) => name === "robots") ? "googleBot" : "robots",
    code: '{ maxImagePreview: "large" }',
    comment: "Lets Google show large image previews, as in Discover.",
  };
}

function previewSetting(draft: Draft, { platform }: Facts): Settings[number] {
  if (!platform) return;
  const previews = `${platform.name}'s previews (${platform.preview})`;
  draft.findings.push(`The app is on ${platform.name}, so its previews will be noindex.`);
  return { key: "noIndex", code: "isHostPreview", comment: `Keeps ${previews} out of search.` };
}
