import { posix } from "node:path";
import type { ArrayExpression, Node } from "@babel/types";
import type { App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { findModule } from "../project/modules.js";
import type { Routing } from "../read/routing.js";
import { appendItems, importsOf, insert, localName } from "../source/edits.js";
import {
  defaultExport,
  endOf,
  startOf,
  textOf,
  UnsafeEdit,
  usesOf,
  valueOf,
  type Source,
} from "../source/syntax.js";

const HELPERS = /^(@react-router\/dev\/routes|@remix-run\/route-config)$/;

/** A name for a new route's module that no file has. */
export function newRouteFile(
  draft: Draft,
  { folder, extension, isByFile }: Routing,
  path: string,
): string {
  let stem = `${folder}/${!isByFile ? path.split(".")[0] : path.includes(".") ? `[${path}]` : path}`;
  while (findModule(draft, stem)) stem += "-seo";
  return `${stem}.${extension}`;
}

export interface NewRoute {
  path: string;
  file: string;
  isForDevelopment?: boolean;
}

export function routeEntry(
  app: App,
  { path, file, isForDevelopment }: NewRoute,
  helper: string | undefined,
): string {
  const module = posix.relative(app.directory, file);
  const entry = helper
    ? `${helper}("${path}", "${module}")`
    : `{ path: "${path}", file: "${module}" }`;
  return isForDevelopment ? `...(process.env.NODE_ENV === "development" ? [${entry}] : [])` : entry;
}

/** Lists the routes in `routes.ts`. */
export function registerRoutes(
  draft: Draft,
  app: App,
  { config }: Routing,
  routes: NewRoute[],
): void {
  if (!config) throw new UnsafeEdit(`the routes are defined by a function in ${app.config}`);
  draft.edit(config, (source) => {
    const list = routeList(source, defaultExport(source));
    if (!list) throw new UnsafeEdit(`${config} does not export an array literal`);
    const known = localName(source, HELPERS, "route");
    const last = importsOf(source, HELPERS)
      .find(({ importKind }) => importKind !== "type")
      ?.specifiers.at(-1);
    const canImport = !known && last?.type === "ImportSpecifier" && !usesOf(source, "route");
    const helper = known ?? (canImport ? "route" : undefined);
    const gap = last && /(\r?\n[ \t]*)$/.exec(source.text.slice(0, startOf(last)))?.[1];
    return [
      ...(canImport ? [insert(endOf(last), `,${gap ?? " "}route`)] : []),
      ...appendItems(
        source,
        list,
        routes.map((route) => routeEntry(app, route, helper)),
      ),
    ];
  });
}

/**
 * The top-level array of routes. Only Hydrogen's wrapper is looked into, since `prefix()` or
 * `layout()` would change the routes added to its list.
 */
function routeList(source: Source, node: Node | undefined): ArrayExpression | undefined {
  if (node?.type === "CallExpression" && textOf(source, node.callee) === "hydrogenRoutes")
    return routeList(source, valueOf(source, node.arguments[0]));
  return node?.type === "ArrayExpression" ? node : undefined;
}
