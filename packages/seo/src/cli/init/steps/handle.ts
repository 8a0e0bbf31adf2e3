import type { Node } from "@babel/types";
import { importPath, modulesWith, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { isKnownObject, memberOf } from "../project/modules.js";
import type { SiteModule } from "../read/site-module.js";
import {
  addImport,
  afterImports,
  appendItems,
  importsOf,
  insert,
  replace,
  type Edit,
} from "../source/edits.js";
import {
  declarationOf,
  endOf,
  findAll,
  nameOf,
  propertyOf,
  startOf,
  UnsafeEdit,
  valueOf,
  type Source,
} from "../source/syntax.js";

/** Puts the site in the root's `handle.seo`, beside whatever the handle has. */
export function addSiteToHandle(draft: Draft, app: App, site: SiteModule): void {
  const from = importPath(app, app.root, site.path);
  draft.edit(app.root, (source) => {
    const stemOf = (path: string): string => path.replace(/^.*\/|\.\w+$/g, "");
    const imported = importsOf(source)
      .filter((node) => stemOf(node.source.value) === stemOf(from))
      .flatMap(({ specifiers }) => specifiers)
      .find(
        (specifier) =>
          specifier.type === "ImportSpecifier" && nameOf(specifier.imported) === site.name,
      );
    const added =
      imported || site.path === app.root ? undefined : addImport(source, site.name, from);
    const edits = editHandle(draft, app, source, added?.local ?? imported?.local.name ?? site.name);
    return edits[0] && added ? [added.edit, ...edits] : edits;
  });
}

function editHandle(draft: Draft, app: App, source: Source, site: string): Edit[] {
  const declaration = exportedHandle(source, app.root);
  if (!declaration) {
    const isTaken = declarationOf(source, "handle") ?? importsName(source, "handle");
    const code = isTaken
      ? `const seoHandle = { seo: ${site} };\nexport { seoHandle as handle };`
      : `export const handle = { seo: ${site} };`;
    return [afterImports(source, `\n${code}`)];
  }
  const handle = valueOf(source, declaration);
  if (handle?.type !== "ObjectExpression")
    throw new UnsafeEdit(`the handle of ${app.root} is not an object literal`);

  const given = memberOf(draft, { source, node: handle }, "seo");
  const seo = propertyOf(handle, "seo");
  const hasSite = (node: Node): boolean =>
    findAll(node, "Identifier").some(({ name }) => name === site);
  if (given && (hasSite(handle) || hasSite(given.node))) return [];
  if (!given) {
    if (!isKnownObject(draft, { source, node: handle }))
      draft.todo.push(
        `The handle of ${app.root} spreads another object. If that object has a \`seo\` key, list its value after the site: \`seo: [${site}, yours]\`.`,
      );
    const isTyped =
      declaration.type === "VariableDeclarator" &&
      (findAll(declaration.id, "TSTypeAnnotation")[0] ??
        declaration.init?.type === "TSSatisfiesExpression");
    const spread = `...{ seo: ${site} } /* a spread, as the type may lack this key */`;
    return appendItems(source, handle, [isTyped ? spread : `seo: ${site}`]);
  }
  if (seo?.type !== "ObjectProperty")
    throw new UnsafeEdit(`the handle of ${app.root} has a \`seo\` key that cannot be made a list`);
  const [reader] = modulesWith(
    draft,
    app,
    /\bhandle\b[^;\n]*\.seo\b|\bseo\b[^;\n]*\} =[^;\n]*\bhandle\b/,
  );
  if (reader)
    throw new UnsafeEdit(`${reader} reads \`handle.seo\`, and might break if that became a list`);
  if (seo.shorthand) return [replace(seo, `seo: [${site}, seo]`)];
  if (seo.value.type === "ArrayExpression") return [insert(startOf(seo.value) + 1, `${site}, `)];
  return [insert(startOf(seo.value), `[${site}, `), insert(endOf(seo.value), "]")];
}

function importsName(source: Source, name: string): boolean {
  return importsOf(source).some(({ specifiers }) =>
    specifiers.some(({ local }) => local.name === name),
  );
}

/** Nothing if the module has no such export. */
function exportedHandle(source: Source, path: string): Node | undefined {
  const { body } = source.ast.program;
  for (const node of body) {
    if (node.type !== "ExportNamedDeclaration") continue;
    const specifier = node.specifiers.find(({ exported }) => nameOf(exported) === "handle");
    const local =
      specifier?.type === "ExportSpecifier" &&
      !node.source &&
      declarationOf(source, specifier.local.name);
    if (local) return local;
    if (specifier)
      throw new UnsafeEdit(`the handle of ${path} comes from ${node.source?.value ?? "an import"}`);
    const declared = declarationOf(source, "handle");
    if (declared && startOf(declared) > startOf(node) && endOf(declared) <= endOf(node))
      return declared;
  }
  if (body.some((node) => node.type === "ExportAllDeclaration"))
    throw new UnsafeEdit(`${path} may get a handle from its \`export *\``);
}
