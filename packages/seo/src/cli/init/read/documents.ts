import { modulesWith, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { localName } from "../source/edits.js";

export const ROUTER: RegExp = /^(@remix-run\/react|react-router(-dom)?)$/;
const OURS = /^@?masthead\/seo\//;

/** The modules that render `<head>`: mostly the root, and sometimes a component beside it. */
export function documentModules(draft: Draft, app: App): string[] {
  const others = modulesWith(draft, app, /<head[\s>]|<Meta\s*\/>/).filter((path) => {
    const source = draft.source(path);
    return localName(source, ROUTER, "Meta") ?? localName(source, OURS, "Seo");
  });
  return [...new Set([app.root, ...others])];
}

export function rendersSeo(draft: Draft, paths: string[]): boolean {
  return paths.some((path) => localName(draft.source(path), OURS, "Seo"));
}
