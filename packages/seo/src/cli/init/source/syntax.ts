import { parse } from "@babel/parser";
import type { File, Node, ObjectExpression, ObjectProperty, ObjectMethod } from "@babel/types";

/** What stops an edit from being safe. The message is a clause, such as "its handle is not an object". */
export class UnsafeEdit extends Error {}

/** A parsed module. */
export interface Source {
  path: string;
  text: string;
  ast: File;
  /** The app's indentation, for a module that shows none. */
  indent?: string;
}

export function parseSource(path: string, text: string): Source {
  try {
    const isTypeScript = /\.[cm]?tsx?$/.test(path);
    const jsx = /\.[cm]?ts$/.test(path) ? [] : (["jsx"] as const);
    const plugins = [
      ...jsx,
      ...(isTypeScript ? (["typescript"] as const) : []),
      "decorators" as const,
    ];
    // A JSON module is read as what importing it gives.
    const code = path.endsWith(".json") ? `export default ${text}` : text;
    return {
      path,
      text,
      ast: parse(code, { sourceType: "module", plugins, createParenthesizedExpressions: true }),
    };
  } catch (cause) {
    throw new UnsafeEdit(`${path} does not parse: ${(cause as Error).message}`, { cause });
  }
}

type Of<Type extends Node["type"]> = Extract<Node, { type: Type }>;

/** A node and all below it, parents first. */
export function* walk(node: Node): Generator<Node> {
  yield node;
  for (const child of childrenOf(node)) yield* walk(child);
}

export function childrenOf(node: Node): Node[] {
  return Object.entries(node)
    .flatMap(([key, value]) => (key.endsWith("omments") ? [] : (value as Node | null)))
    .filter((child): child is Node => typeof child?.type === "string");
}

export function findAll<Type extends Node["type"]>(root: Node, type: Type): Array<Of<Type>> {
  return [...walk(root)].filter((node): node is Of<Type> => node.type === type);
}

export function startOf(node: Node): number {
  return node.start as number;
}

export function endOf(node: Node): number {
  return node.end as number;
}

export function contains(outer: Node, inner: Node): boolean {
  return startOf(outer) <= startOf(inner) && endOf(outer) >= endOf(inner);
}

export function textOf({ text }: Source, node: Node): string {
  return text.slice(startOf(node), endOf(node));
}

/** The module's text, with a space for each character of a comment. */
export function withoutComments({ text, ast }: Source): string {
  return (ast.comments ?? []).reduce(
    (code, { start = 0, end = 0 }) =>
      code.slice(0, start) + " ".repeat(end - start) + code.slice(end),
    text,
  );
}

/** An identifier's or a string's own text. */
export function nameOf(node: Node | null | undefined): string | undefined {
  if (node?.type === "Identifier" || node?.type === "JSXIdentifier") return node.name;
  return node?.type === "StringLiteral" ? node.value : undefined;
}

/** The top-level statements, with each `export` taken off. */
function declarations({ ast }: Source): Node[] {
  return ast.program.body.map((node) => ("declaration" in node && node.declaration) || node);
}

/** The top-level variable or function of this name. */
export function declarationOf(source: Source, name: string): Node | undefined {
  return declarations(source)
    .flatMap((node): Node[] => (node.type === "VariableDeclaration" ? node.declarations : [node]))
    .find((node) => "id" in node && nameOf(node.id) === name);
}

/** An expression without `as`, `satisfies`, `await` and parentheses, and a top-level name as its value. */
export function valueOf(
  source: Source,
  node: Node | null | undefined,
  depth = 0,
): Node | undefined {
  if (!node || depth > 20) return;
  const inner =
    node.type === "Identifier"
      ? declarationOf(source, node.name)
      : node.type === "VariableDeclarator"
        ? node.init
        : node.type === "AwaitExpression"
          ? node.argument
          : /^(TSAs|TSSatisfies|Parenthesized)Expression$/.test(node.type) &&
            (node as Of<"TSAsExpression">).expression;
  return inner ? valueOf(source, inner, depth + 1) : node;
}

export function defaultExport(source: Source): Node | undefined {
  const found = source.ast.program.body.find((node) => node.type === "ExportDefaultDeclaration");
  return valueOf(source, found?.declaration);
}

export function propertyOf(
  object: ObjectExpression | undefined,
  name: string,
): ObjectProperty | ObjectMethod | undefined {
  return object?.properties.find(
    (property): property is ObjectProperty | ObjectMethod =>
      property.type !== "SpreadElement" && !property.computed && nameOf(property.key) === name,
  );
}

/** A property's value. For a method, the method. */
export function propertyValue(
  source: Source,
  object: ObjectExpression | undefined,
  name: string,
): Node | undefined {
  const property = propertyOf(object, name);
  return property?.type === "ObjectProperty" ? valueOf(source, property.value) : property;
}

/** The calls of a function or a method with such a name. */
export function callsOf(root: Node, name: RegExp): Array<Of<"CallExpression">> {
  return findAll(root, "CallExpression").filter((call) => name.test(calleeOf(call)));
}

export function calleeOf({ callee }: Of<"CallExpression">): string {
  return nameOf(callee.type === "MemberExpression" ? callee.property : callee) ?? "";
}

export function elementsOf(root: Node, name: string | undefined): Array<Of<"JSXElement">> {
  return findAll(root, "JSXElement").filter(
    ({ openingElement }) => !!name && nameOf(openingElement.name) === name,
  );
}

export function attributeOf(
  { openingElement }: Of<"JSXElement">,
  name: string,
): Of<"JSXAttribute"> | undefined {
  return openingElement.attributes.find(
    (attribute): attribute is Of<"JSXAttribute"> =>
      attribute.type === "JSXAttribute" && nameOf(attribute.name) === name,
  );
}

/** How often a name is written anywhere in the module's code. */
export function usesOf({ ast }: Source, name: string): number {
  const nodes = [...walk(ast)].filter(
    (node) => node.type !== "StringLiteral" && nameOf(node) === name,
  );
  // `import { a }` has two nodes at one place.
  return new Set(nodes.map(startOf)).size;
}
