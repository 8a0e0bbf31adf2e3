import { modulesWith, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import type { InitOptions } from "../project/options.js";
import type { Facts } from "../read/facts.js";

/**
 * Advice on the query parameters that pages read, where neither `keepParams` nor the user has said
 * whether canonicals keep them.
 */
export function openParams(
  draft: Draft,
  app: App,
  { params }: Facts,
  options: InitOptions,
  site: string,
): string[] {
  const kept = [site, ...modulesWith(draft, app, /\bkeepParams\b/)]
    .flatMap((path) => draft.read(path).match(/\bkeepParams\b[^\]]*/g) ?? [])
    .flatMap((code) => code.split(/["'`]/));
  const open = params.filter(({ name }) => !kept.includes(name) && !options.params?.has(name));
  if (open.length === 0) return [];
  const lines = open.map(({ name, path }) => `\n  ?${name}= (${path})`).join("");
  return [
    `Canonicals leave out these query parameters. If one selects a separate page that search engines should index, list it beside "page" in the \`keepParams\` of ${site}:${lines}`,
  ];
}
