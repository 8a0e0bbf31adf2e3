import { posix } from "node:path";
import picomatch from "picomatch";
import { routerOption, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { findModule, follow, memberOf, stringOf, type Value } from "../project/modules.js";
import { defaultExport, findAll, textOf } from "../source/syntax.js";
import { readRouteConfig, type RouteConfig } from "./route-config.js";

// How an app names its routes: by file, or in routes.ts.

export interface Routing extends RouteConfig {
  /** Where new route modules go. */
  folder: string;
  /** An extension for new route modules that `ignoredRouteFiles` does not match. */
  extension: string;
  /** A module in `folder` becomes a route by its file name alone. */
  isByFile: boolean;
  /** `routes.ts`, if there is one. */
  config?: string;
  /** The folders of file routes, each with the path that its routes lie under. */
  fileFolders: Array<{ folder: string; under: string; isNested: boolean }>;
}

export function readRouting(draft: Draft, app: App): Routing {
  const config = findModule(draft, `${app.directory}/routes`);
  const source = config ? draft.source(config) : undefined;
  const node = source && defaultExport(source);
  const declared = readRouteConfig(
    draft,
    source ? node && { source, node } : routerOption(draft, app.config, "routes"),
  );
  const top = declared.folders.find(({ under }) => !under)?.call;
  const name = folderName(draft, top);

  const ignored =
    top || config
      ? optionOf(draft, top, "ignoredRouteFiles")
      : routerOption(draft, app.config, "ignoredRouteFiles");
  const patterns = ignored ? findAll(ignored.node, "StringLiteral").map(({ value }) => value) : [];
  const isIgnored = picomatch(patterns.filter(Boolean), { dot: true });
  const extension = [app.extension, `${app.extension}x`].find(
    (other) => !isIgnored(posix.join(name, `og-image.${other}`)),
  );
  const isByFile = !!extension && (!!top || !config);
  // If file routes are mounted only under a prefix, new modules go in another folder, or each would
  // become a second route there.
  const folder = isByFile || top || !declared.folders[0] ? name : "seo-routes";
  // Remix reads its routes folder without being told to.
  const calls = config || top ? declared.folders : [{ call: undefined, under: "" }];
  return {
    ...declared,
    folder: posix.join(app.directory, folder),
    extension: extension ?? app.extension,
    isByFile,
    config,
    fileFolders: calls.map(({ call, under }) => ({
      folder: posix.join(app.directory, folderName(draft, call)),
      under,
      isNested: !!call && textOf(call.source, call.node).startsWith("autoRoutes"),
    })),
  };
}

function argumentsOf(draft: Draft, call?: Value): Value[] {
  if (call?.node.type !== "CallExpression") return [];
  return call.node.arguments.map((node) => follow(draft, { source: call.source, node }));
}

function optionOf(draft: Draft, call: Value | undefined, key: string): Value | undefined {
  return argumentsOf(draft, call)
    .map((value) => memberOf(draft, value, key))
    .find(Boolean);
}

/** The folder that a call such as `flatRoutes()` reads. */
function folderName(draft: Draft, call?: Value): string {
  const options = ["rootDirectory", "routesDir"].map((key) => optionOf(draft, call, key));
  return [argumentsOf(draft, call)[0], ...options].map(stringOf).find(Boolean) ?? "routes";
}
