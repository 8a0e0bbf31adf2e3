import { posix } from "node:path";
import type { Node } from "@babel/types";
import type { Draft } from "./draft.js";
import { importsOf } from "../source/edits.js";
import { declarationOf, defaultExport, nameOf, valueOf, type Source } from "../source/syntax.js";

// Reads a value across the app's own modules, without running any of them.

/** An expression, and the module that it stands in. */
export interface Value<Kind extends Node = Node> {
  source: Source;
  node: Kind;
}

const EXTENSIONS = ["tsx", "ts", "jsx", "js", "mts", "mjs"];
/** The most references that are followed, which stops circular definitions. */
const MOST_STEPS = 20;

/** The module at this path, whatever its extension. */
export function findModule(draft: Draft, path: string): string | undefined {
  return EXTENSIONS.map((extension) => `${path}.${extension}`).find((file) => draft.exists(file));
}

/**
 * Resolves an import of one of the app's modules. The aliases `~/`, `@/` and `#app/` are taken to
 * mean the app directory.
 */
function importedModule(draft: Draft, from: Source, specifier: string): Source | undefined {
  const relative = specifier.replace(/^(~|@|#app)\//, "./");
  if (relative[0] !== ".") return;
  const folder = relative === specifier ? posix.dirname(from.path) : draft.appDirectory;
  const stem = posix.join(folder, relative).replace(/\.m?[jt]sx?$/, "");
  const path = stem.endsWith(".json")
    ? draft.exists(stem) && stem
    : (findModule(draft, stem) ?? findModule(draft, `${stem}/index`));
  return path ? draft.source(path) : undefined;
}

/** For `const { name } = config` at the top of a module. */
function destructured(
  draft: Draft,
  source: Source,
  name: string,
  steps: number,
): Value | undefined {
  const declarators = source.ast.program.body.flatMap((node) =>
    node.type === "VariableDeclaration" ? node.declarations : [],
  );
  for (const { id, init } of declarators) {
    const property = (id.type === "ObjectPattern" ? id.properties : [])
      .filter((node) => node.type === "ObjectProperty")
      .find(({ value }) => nameOf(value) === name);
    if (property && init)
      return memberOf(draft, { source, node: init }, `${nameOf(property.key)}`, steps + 1);
  }
}

function importedValue(draft: Draft, source: Source, name: string): Value | undefined {
  for (const declaration of importsOf(source)) {
    const specifier = declaration.specifiers.find(({ local }) => local.name === name);
    const other = specifier && importedModule(draft, source, declaration.source.value);
    if (!other || specifier.type === "ImportNamespaceSpecifier") continue;
    const node =
      specifier.type === "ImportSpecifier"
        ? declarationOf(other, `${nameOf(specifier.imported)}`)
        : defaultExport(other);
    return node && { source: other, node };
  }
}

/** What a name or a property stands for. What cannot be followed is given as it is. */
export function follow(draft: Draft, given: Value, steps = 0): Value {
  const value = { ...given, node: valueOf(given.source, given.node) ?? given.node };
  const { source, node } = value;
  if (steps > MOST_STEPS) return value;
  if (node.type === "Identifier") {
    const imported = importedValue(draft, source, node.name);
    if (imported) return follow(draft, imported, steps + 1);
    return destructured(draft, source, node.name, steps) ?? value;
  }
  if (node.type !== "MemberExpression" || node.computed) return value;
  const key = `${nameOf(node.property)}`;
  return memberOf(draft, { source, node: node.object }, key, steps + 1) ?? value;
}

/** A property of an object, or of what it spreads. Nothing if it has none, or if that is not known. */
export function memberOf(draft: Draft, object: Value, key: string, steps = 0): Value | undefined {
  const { source, node } = follow(draft, object, steps);
  if (node.type !== "ObjectExpression" || steps > MOST_STEPS) return;
  for (const property of [...node.properties].reverse()) {
    if (property.type === "SpreadElement") {
      const inner = memberOf(draft, { source, node: property.argument }, key, steps + 1);
      if (inner) return inner;
    } else if (!property.computed && nameOf(property.key) === key) {
      const value = property.type === "ObjectProperty" ? property.value : property;
      return follow(draft, { source, node: value }, steps + 1);
    }
  }
}

/** Whether `memberOf` sees all the keys of this object. */
export function isKnownObject(draft: Draft, object: Value, steps = 0): boolean {
  const { source, node } = follow(draft, object);
  return (
    steps < MOST_STEPS &&
    node.type === "ObjectExpression" &&
    node.properties.every(
      (property) =>
        property.type !== "SpreadElement" ||
        isKnownObject(draft, { source, node: property.argument }, steps + 1),
    )
  );
}

/** The text of a string that is written out. */
export function stringOf({ node }: Partial<Value> = {}): string | undefined {
  if (node?.type === "TemplateLiteral" && !node.expressions[0]) return node.quasis[0]?.value.raw;
  return node?.type === "StringLiteral" ? node.value : undefined;
}
