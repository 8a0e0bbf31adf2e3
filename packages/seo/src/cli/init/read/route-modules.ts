import { posix } from "node:path";
import type { App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import type { Routing } from "./routing.js";
import { hasDefaultExport, unlessUnreadable } from "./search.js";

export interface RouteModule {
  /** With no leading slash, and no optional segments: `products/:handle`. */
  path: string;
  file: string;
  /** It has a component, so it is no resource route. */
  isPage: boolean;
}

/** The routes that the app's config and its files' names declare. */
export function readRouteModules(draft: Draft, app: App, routing: Routing): RouteModule[] {
  const declared = routing.modules.map(({ path, file }) => ({
    path,
    file: posix.join(app.directory, file),
  }));
  const byFile = routing.fileFolders.flatMap(({ folder, under, isNested }) =>
    app.files.flatMap((file) => {
      const name = file.slice(folder.length + 1);
      if (!file.startsWith(`${folder}/`) || !isRouteFile(name, isNested)) return [];
      return { path: [under, pathOfFile(name)].filter(Boolean).join("/"), file };
    }),
  );
  return [...declared, ...byFile]
    .filter(({ file }) => draft.exists(file))
    .map((route) => ({
      ...route,
      isPage: !!unlessUnreadable(() => hasDefaultExport(draft.source(route.file))),
    }));
}

/**
 * The flat conventions keep other modules in a route's folder, and nest only folders that end in `+`.
 * @param isNested Every folder is a part of the path.
 */
function isRouteFile(name: string, isNested: boolean): boolean {
  if (/(^|\/)(\+|__)|\.(server|client)\./.test(name)) return false;
  const folders = name.split("/").slice(0, -1);
  const isOfFolder = /\/(route|_?index|_layout)\.\w+$/.test(name);
  return (
    isNested || folders.slice(0, isOfFolder ? -1 : undefined).every((part) => part.endsWith("+"))
  );
}

/** The URL of a route module by those conventions, without its optional and pathless segments. */
function pathOfFile(file: string): string {
  const name = file.replace(/\.\w+$/, "").replace(/(^|[./])(route|_?index)$/, "");
  const segments = name.match(/(?:\[[^\]]*\]|[^./])+/g) ?? [];
  return segments
    .filter((segment) => !/^[_(]/.test(segment))
    .map((segment) =>
      segment
        .replace(/^\$$/, "*")
        .replace(/^\$/, ":")
        .replace(/[[\]]|_?\+?$/g, ""),
    )
    .join("/");
}
