import type { Node } from "@babel/types";
import type { Draft } from "../project/draft.js";
import { follow, memberOf, stringOf, type Value } from "../project/modules.js";
import { calleeOf, childrenOf } from "../source/syntax.js";

/** What a route config declares, in its own module and in those that it imports. */
export interface RouteConfig {
  /** The module that declares each path. A path has no leading slash, and no optional segments. */
  paths: Map<string, string>;
  /** Each route's path, and its module as the config names it. */
  modules: Array<{ path: string; file: string }>;
  /** Calls such as `flatRoutes()`, each with the path that its routes lie under. */
  folders: Array<{ call: Value; under: string }>;
  /** A module that computes a route's path, if one does. */
  computed?: string;
}

export function readRouteConfig(draft: Draft, config: Value | undefined): RouteConfig {
  const found: RouteConfig = { paths: new Map(), modules: [], folders: [] };
  const open = new Set<string>();

  function visit(given: Value, parent: string): void {
    const value = follow(draft, given);
    const { source, node } = value;
    const place = `${source.path}:${node.type}:${node.start}:${node.end}`;
    if (open.has(place)) return;
    const called = node.type === "CallExpression" ? calleeOf(node) : "";
    if (/^(flatRoutes|autoRoutes)$/.test(called))
      return void found.folders.push({ call: value, under: parent });

    const own = /^(prefix|\w*route)$/i.test(called)
      ? argumentOf(value, 0)
      : memberOf(draft, value, "path");
    const written = stringOf(own);
    if (own && written === undefined && !parent) found.computed = source.path;
    const path = own ? joinPaths(parent, written ?? ":computed") : parent;
    if (own && called !== "prefix") found.paths.set(path, source.path);
    const isHelper = /^(index|\w*route)$/i.test(called);
    const file = stringOf(
      isHelper ? argumentOf(value, called === "index" ? 0 : 1) : memberOf(draft, value, "file"),
    );
    if (file) found.modules.push({ path, file });

    open.add(place);
    for (const child of partsOf(node)) visit({ source, node: child }, path);
    open.delete(place);
  }

  function argumentOf({ source, node }: Value, position: number): Value | undefined {
    const argument = node.type === "CallExpression" ? node.arguments[position] : undefined;
    return argument && follow(draft, { source, node: argument });
  }

  if (config) visit(config, "");
  return found;
}

/** A node's children, without a property's key, which would be mistaken for a variable's name. */
function partsOf(node: Node): Node[] {
  return childrenOf(node).filter((child) => !("key" in node) || child !== node.key);
}

function joinPaths(parent: string, path: string): string {
  return `${parent}/${path}`
    .split("/")
    .filter((segment) => segment && !segment.endsWith("?"))
    .join("/");
}
