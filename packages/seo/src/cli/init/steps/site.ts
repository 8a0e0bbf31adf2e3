import type { App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { isKnownObject, memberOf } from "../project/modules.js";
import { isTaken, type SiteModule } from "../read/site-module.js";
import { appendItems, atTop } from "../source/edits.js";
import { restyle } from "../source/style.js";
import { callsOf, textOf, UnsafeEdit, valueOf } from "../source/syntax.js";
import type { Setting } from "./site-settings.js";

const VITE_TYPES = '/// <reference types="vite/client" />\n';

/** Gives a site that exists the settings that it lacks. One that it has is never replaced. */
export function completeSite(draft: Draft, { path }: SiteModule, settings: Setting[]): void {
  // The app's style may differ in quotes, spaces and commas.
  const bare = (code: string): string => code.replace(/(["'])(.*?)\1|[\s,]/g, "$2");

  for (const { key, code } of settings) {
    const add = (): void =>
      draft.edit(path, (source) => {
        const node = valueOf(source, callsOf(source.ast, /^defineSite$/)[0]?.arguments[0]);
        if (node?.type !== "ObjectExpression" || !isKnownObject(draft, { source, node }))
          throw new UnsafeEdit(`the site in ${path} is not a plain object literal`);
        const own = memberOf(draft, { source, node }, key);
        if (own && bare(textOf(own.source, own.node)) === bare(code)) return [];
        if (own) throw new UnsafeEdit(`${path} has its own \`${key}\``);
        const lacksTypes =
          code.includes("import.meta") &&
          /\.m?tsx?$/.test(path) &&
          !/vite\/client/.test(source.text);
        return [
          ...(lacksTypes ? [atTop(source, VITE_TYPES)] : []),
          ...appendItems(source, node, [`${key}: ${code}`]),
        ];
      });
    draft.attempt(
      add,
      `Add this to the site's settings:\n  ${key}: ${code.replaceAll("\n", "\n  ")},`,
    );
  }
}

export function writeSite(draft: Draft, app: App, settings: Setting[]): SiteModule {
  let stem = `${app.directory}/site`;
  while (isTaken(draft, stem)) stem += "-seo";
  const path = `${stem}.${app.extension}`;
  const has = (key: string): boolean => settings.some((setting) => setting.key === key);
  const types = has("origin") && app.extension === "ts" ? VITE_TYPES : "";
  const names = has("noIndex") ? "defineSite, isHostPreview" : "defineSite";
  const body = settings
    .map(({ key, code, comment }) => `${comment ? `// ${comment}\n` : ""}${key}: ${code},`)
    .join("\n")
    .replace(/^/gm, "  ");
  const code = `${types}import { ${names} } from "${app.prefix}seo";

export const site = defineSite({
${body}
});
`;
  draft.write(path, restyle(code, app.style));
  return { path, name: "site" };
}
