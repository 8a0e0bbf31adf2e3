import type { Node, ObjectExpression } from "@babel/types";
import { modulesWith, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { memberOf } from "../project/modules.js";
import { appendItems, type Edit } from "../source/edits.js";
import {
  calleeOf,
  defaultExport,
  findAll,
  propertyValue,
  UnsafeEdit,
  valueOf,
  type Source,
} from "../source/syntax.js";

/** The entries that reach the browser. */
export function browserEntries(draft: Draft, app: App): string[] {
  const hasDropIn = modulesWith(draft, app, /masthead\/seo\/hydrogen/)[0];
  return ["", `/${app.router}`, "/inspector", ...(hasDropIn ? ["/hydrogen"] : [])].map(
    (entry) => `${app.prefix}seo${entry}`,
  );
}

/**
 * Adds the entries to `optimizeDeps.include`. Otherwise Vite discovers them during the first visit
 * and bundles React again, which breaks the open page.
 */
export function preBundle(draft: Draft, app: App, entries: string[]): void {
  draft.edit(app.viteConfig, (source): Edit[] => {
    const named = findAll(source.ast, "StringLiteral").map(({ value }) => value);
    const items = entries.filter((entry) => !named.includes(entry)).map((entry) => `"${entry}"`);
    if (!items[0]) return [];
    const config = configOf(source, defaultExport(source));
    if (!config) throw new UnsafeEdit(`the config in ${app.viteConfig} is not an object literal`);

    const include = `include: [${items.join(", ")}]`;
    if (!memberOf(draft, { source, node: config }, "optimizeDeps"))
      return appendItems(source, config, [`optimizeDeps: {\n  ${include},\n}`]);
    const options = propertyValue(source, config, "optimizeDeps");
    if (options?.type === "ObjectExpression") {
      const list = propertyValue(source, options, "include");
      if (list?.type === "ArrayExpression") return appendItems(source, list, items);
      if (!memberOf(draft, { source, node: options }, "include"))
        return appendItems(source, options, [include]);
    }
    throw new UnsafeEdit(
      `the \`optimizeDeps\` of ${app.viteConfig} is computed, and cannot be edited safely`,
    );
  });
}

/** An object, also inside `defineConfig`, or as what a function returns last. */
function configOf(source: Source, given: Node | null | undefined): ObjectExpression | undefined {
  const node = valueOf(source, given);
  if (node?.type === "ObjectExpression") return node;
  if (node?.type === "CallExpression")
    return calleeOf(node) === "defineConfig" ? configOf(source, node.arguments[0]) : undefined;
  if (node?.type === "BlockStatement") {
    const last = node.body.at(-1);
    return last?.type === "ReturnStatement" ? configOf(source, last.argument) : undefined;
  }
  return node && "params" in node && "body" in node ? configOf(source, node.body) : undefined;
}
