import type { App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { metaValues, titleValues, type HeadValue } from "./head-values.js";
import type { Manifest } from "./manifest.js";
import { commonest, isKnown } from "./search.js";

export interface Naming {
  /** Missing if the app does not say. */
  name?: string;
  /** Where it says so, as in "og:site_name in app/root.tsx". */
  source?: string;
  /** All the titles that it writes out. */
  titles: string[];
}

/**
 * A title separator, with its spaces. It is captured, so `split` gives the parts at even indexes
 * and the separators at odd ones.
 */
const SEPARATOR = /( ?[|·•»–—] ?| [-/] | ?:+ )/;

/** What templates and generators leave behind, and words that name a page and not a site. */
const NO_NAME =
  /^((new |my ?)?(remix|react router)?[ -]?(app|web ?site)( sample)?|create react app sample|react app|home( ?page)?|welcome\b.*|error\b.*|(oh no|oops|uh[ -]oh)!?|(404 ?)?(page )?not found|\d+|loading\W*|untitled)$/i;

/** A longer part of a title is a tagline. */
const MOST_WORDS = 4;

/**
 * Finds the site's name in `og:site_name`, the web manifest or the titles. The name in package.json
 * is an internal one, and only a hint.
 */
export function readNaming(draft: Draft, app: App, manifest?: Manifest): Naming {
  const values = titleValues(draft, app);
  const titles = values.map(({ text }) => text);
  const declared = metaValues(draft, app, "og:site_name");
  // If the root computes `og:site_name`, choose no name, since `siteName` would override the
  // computed one.
  const isComputed = declared.some(
    ({ text, path, isDescriptor }) => path === app.root && isDescriptor && !isKnown(text),
  );
  if (isComputed) return { titles };

  const declaredName = commonest(declared.map(({ text }) => text).filter(isName));
  const tag = declared.find(({ text }) => text === declaredName);
  if (tag) return { name: tag.text, source: `og:site_name in ${tag.path}`, titles };
  const listed = manifest && nameInManifest(manifest, titles);
  if (listed) return { name: listed, source: manifest.path, titles };
  const name = nameInTitles(values, app);
  return { name, source: name && "the pages' titles", titles };
}

function isName(text: string): boolean {
  return isKnown(text) && !NO_NAME.test(text);
}

function isShort(text: string): boolean {
  return text.split(" ").length <= MOST_WORDS && !SEPARATOR.test(text);
}

function partsOf(title: string): string[] {
  return title.split(SEPARATOR).filter((_, at) => at % 2 === 0);
}

/** A manifest's `name` may be a whole sentence, and its `short_name` a slug. */
function nameInManifest({ names }: Manifest, titles: string[]): string | undefined {
  const candidates = names.filter(isName);
  const parts = titles.flatMap(partsOf);
  return candidates.find((name) => parts.includes(name)) ?? candidates.find(isShort);
}

function nameInTitles(values: HeadValue[], app: App): string | undefined {
  const titles = [...new Set(values.map(({ text }) => text))];
  const ofRoot = values.filter(({ path }) => path === app.root).map(({ text }) => text);
  const isCandidate = (part: string): boolean => isName(part) && isShort(part);

  // A brand ends or starts the titles of several pages.
  const ends = titles
    .map(partsOf)
    .filter((parts) => parts.length > 1)
    .flatMap((parts) => [`${parts.at(-1)}`, `${parts[0]}`])
    .filter(isCandidate);
  const votes = [...ends, ...ofRoot.filter(isCandidate)];
  const repeated = commonest(votes.filter((part, at) => votes.indexOf(part) !== at));
  if (repeated) return repeated;

  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");
  const likePackage = titles
    .flatMap(partsOf)
    .find((part) => isName(part) && letters(part) === letters(app.packageName));
  const own = [...new Set(ofRoot.flatMap(partsOf).filter(isCandidate))];
  return likePackage ?? (own.length === 1 ? own[0] : undefined);
}

/**
 * The template that most of the app's titles follow, so that a title looks the same once it has
 * moved to `handle.seo`.
 */
export function titleTemplateFor(name: string, titles: string[]): string {
  const templates = titles.flatMap((title) => {
    const before = title.endsWith(name) && title.slice(0, -name.length).split(SEPARATOR);
    if (before && before.length > 1 && !before.at(-1)) return `%s${before.at(-2)}${name}`;
    const after = title.startsWith(name) && title.slice(name.length).split(SEPARATOR);
    return after && after.length > 1 && !after[0] ? `${name}${after[1]}%s` : [];
  });
  // A single title that starts with the name is likely the home page's "Name | tagline", not a
  // template.
  const isHomeAlone = templates.length === 1 && templates[0]?.startsWith(name);
  return (!isHomeAlone && commonest(templates)) || `%s | ${name}`;
}
