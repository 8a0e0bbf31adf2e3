import type { Node } from "@babel/types";
import { routerOption, routerOptions, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { addImport, appendItems, insert, replace, styled, type Edit } from "../source/edits.js";
import {
  callsOf,
  endOf,
  findAll,
  nameOf,
  propertyValue,
  UnsafeEdit,
  type Source,
} from "../source/syntax.js";
import type { NewRoute } from "./route-files.js";

/** `prerender`, or its `paths`. */
function pathsOf(source: Source): Node | undefined {
  const given = propertyValue(source, routerOptions(source), "prerender");
  return given?.type === "ObjectExpression" ? propertyValue(source, given, "paths") : given;
}

function takesStaticPaths(paths: Node | undefined): boolean {
  return (
    paths?.type === "BooleanLiteral" || (!!paths && callsOf(paths, /^getStaticPaths$/).length > 0)
  );
}

/** With no server, a route that has a loader must be prerendered, or the build fails. */
export function canPrerenderRoutes(draft: Draft, app: App): boolean {
  const paths = pathsOf(draft.source(app.config));
  return takesStaticPaths(paths) || paths?.type === "ArrayExpression";
}

/**
 * Keeps the new routes out of `prerender`. A prerendered file ignores the query, so it would be
 * served for every card and every part of the sitemap.
 */
export function leaveToServer(draft: Draft, app: App, routes: NewRoute[]): void {
  draft.edit(app.config, (source) => {
    const paths = pathsOf(source);
    if (!paths || /^(Identifier|CallExpression|ConditionalExpression)$/.test(paths.type))
      throw new UnsafeEdit(
        `the \`prerender\` of ${app.config} is computed, and cannot be edited safely`,
      );
    // In a TypeScript config without the `Config` type, the parameters that are added need
    // annotations.
    const isUntyped = app.config.endsWith("ts") && !/\b(satisfies |: )Config\b/.test(source.text);
    const [path, args] = isUntyped
      ? ["path: string", "{ getStaticPaths }: { getStaticPaths: () => string[] }"]
      : ["path", "{ getStaticPaths }"];
    const list = routes.map((route) => `"/${route.path}"`).join(", ");
    const filter = styled(source, `.filter((${path}) => ![${list}].includes(path))`);
    if (paths.type === "BooleanLiteral")
      return [replace(paths, styled(source, `(${args}) =>\n    getStaticPaths()`) + filter)];
    return callsOf(paths, /^getStaticPaths$/).map((call) => insert(endOf(call), filter));
  });
}

export function prerenderRoutes(draft: Draft, app: App, routes: NewRoute[]): void {
  draft.edit(app.config, (source) => {
    const paths = pathsOf(source);
    if (paths?.type !== "ArrayExpression" || takesStaticPaths(paths)) return [];
    const listed = findAll(paths, "StringLiteral").map(nameOf);
    const items = routes
      .filter(({ path }) => !listed.includes(`/${path}`))
      .map(({ path, isForDevelopment }) =>
        isForDevelopment
          ? `...(process.env.NODE_ENV === "development" ? ["/${path}"] : [])`
          : `"/${path}"`,
      );
    return items[0] ? appendItems(source, paths, items) : [];
  });
}

export function buildEndHook(create: string, folder: string, theme?: string): string {
  const options = theme ? `{\n    ${theme},\n  }` : "{}";
  return `async buildEnd() {
  const og = ${create}(${options});
  await og.writeFiles(${JSON.stringify(`${folder}/client`)});
  await og.close();
}`;
}

/** Has the build write each page's card as a file. */
export function writeCardsAtBuild(draft: Draft, app: App, theme?: string): void {
  draft.edit(app.config, (source): Edit[] => {
    if (callsOf(source.ast, /^writeFiles$/)[0]) return [];
    const options = routerOptions(source);
    if (!options) throw new UnsafeEdit(`the options of ${app.config} are not an object literal`);
    if (routerOption(draft, app.config, "buildEnd"))
      throw new UnsafeEdit(`${app.config} has a \`buildEnd\` already`);
    const { edit, local } = addImport(source, "createOgImage", `${app.prefix}og-image`);
    return [
      edit,
      ...appendItems(source, options, [buildEndHook(local, app.buildDirectory, theme)]),
    ];
  });
}

/**
 * Whether the config sets the flag with which React Router 7 prerenders every page as the app's
 * empty shell.
 */
export function savesEmptyShells(draft: Draft, app: App): boolean {
  return /v8_trailingSlashAwareDataRequests:\s*true/.test(draft.read(app.config));
}
