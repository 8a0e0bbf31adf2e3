import { modulesWith, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { findModule } from "../project/modules.js";
import { importsOf } from "../source/edits.js";
import { callsOf, findAll, nameOf, valueOf } from "../source/syntax.js";

/** The module that exports what `defineSite` gives. */
export interface SiteModule {
  path: string;
  name: string;
}

export function findSite(draft: Draft, app: App): SiteModule | undefined {
  for (const path of modulesWith(draft, app, /\bdefineSite\(/)) {
    const source = draft.source(path);
    const calls: unknown[] = callsOf(source.ast, /^defineSite$/);
    const exported = findAll(source.ast, "ExportNamedDeclaration").flatMap((node) =>
      findAll(node, "VariableDeclarator"),
    );
    const name = nameOf(exported.find(({ init }) => calls.includes(valueOf(source, init)))?.id);
    if (name) return { path, name };
  }
}

/** Whether a module or a folder already has this path, given without an extension. */
export function isTaken(draft: Draft, stem: string): boolean {
  return !!findModule(draft, stem) || draft.exists(stem);
}

/** Whether the root imports a site that has been deleted, to be written anew. */
export function isSiteDeleted(draft: Draft, app: App): boolean {
  const [imported] = importsOf(draft.source(app.root), /^[.~]\/site(\.[jt]s)?$/);
  return !!imported && !isTaken(draft, `${app.directory}/site`);
}
