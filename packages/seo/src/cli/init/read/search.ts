import type { Node, ObjectExpression } from "@babel/types";
import { modulesWith, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { follow, memberOf, type Value } from "../project/modules.js";
import {
  declarationOf,
  findAll,
  nameOf,
  UnsafeEdit,
  valueOf,
  type Source,
} from "../source/syntax.js";

// Searches modules that `init` reads but does not edit. One that does not parse is skipped, and
// does not stop `init`.

/** Stands for a part of a text that only running the code would tell. */
export const UNKNOWN = "\0";

/**
 * Limits on how many possible texts of an expression are listed, and on how deep references are
 * followed, since they may be circular.
 */
const MOST_TEXTS = 8;
const MOST_STEPS = 8;

export function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UnsafeEdit)) throw error;
  }
}

/** The modules that have this in their text. */
export function sourcesWith(draft: Draft, app: Pick<App, "files">, pattern: RegExp): Source[] {
  return modulesWith(draft, app, pattern).flatMap(
    (path) => unlessUnreadable(() => draft.source(path)) ?? [],
  );
}

/** The texts that an expression may give. */
export function textsOf(draft: Draft, given: Value, steps = 0): string[] {
  const { source, node } = unlessUnreadable(() => follow(draft, given)) ?? given;
  const of = (part: Node): string[] => textsOf(draft, { source, node: part }, steps + 1);
  if (steps > MOST_STEPS) return [UNKNOWN];
  switch (node.type) {
    case "StringLiteral":
      return [node.value];
    case "Identifier":
      // A parameter's default value, as in a helper that all routes call.
      return [
        UNKNOWN,
        ...findAll(source.ast, "AssignmentPattern")
          .filter(({ left }) => nameOf(left) === node.name)
          .flatMap(({ right }) => of(right)),
      ];
    case "JSXText":
      return [node.value.replace(/\s*\n\s*/g, " ")];
    case "JSXExpressionContainer":
      return of(node.expression);
    case "JSXElement":
      return joined(node.children.map(of)).map((text) => text.trim());
    case "ConditionalExpression":
      return [...of(node.consequent), ...of(node.alternate)];
    case "LogicalExpression":
      return [...of(node.left), ...of(node.right)];
    case "BinaryExpression":
      return node.operator === "+" ? joined([of(node.left), of(node.right)]) : [UNKNOWN];
    case "TemplateLiteral":
      return joined(
        node.quasis.flatMap(({ value }, at) => {
          const expression = node.expressions[at];
          return [[value.cooked ?? ""], expression ? of(expression) : [""]];
        }),
      );
    default:
      return [UNKNOWN];
  }
}

function joined(parts: string[][]): string[] {
  return parts.reduce(
    (starts, part) =>
      starts.flatMap((start) => part.map((text) => start + text)).slice(0, MOST_TEXTS),
    [""],
  );
}

export function isKnown(text: string): boolean {
  return !!text && !text.includes(UNKNOWN);
}

/** The texts that a property may give. None if the object lacks it. */
export function textsAt(draft: Draft, object: Value<ObjectExpression>, key: string): string[] {
  const value = unlessUnreadable(() => memberOf(draft, object, key));
  return value ? textsOf(draft, value) : [];
}

/** A route module's `loader`, `meta` or the like, if the module itself declares it. */
export function exportOf(source: Source, name: string): Node | undefined {
  return valueOf(source, declarationOf(source, name));
}

export function hasDefaultExport({ ast }: Source): boolean {
  return ast.program.body.some(
    (node) =>
      node.type === "ExportDefaultDeclaration" ||
      (node.type === "ExportNamedDeclaration" &&
        node.specifiers.some(({ exported }) => nameOf(exported) === "default")),
  );
}

/** `app/root.tsx:12` */
export function placeOf({ source, node }: Value): string {
  return `${source.path}:${node.loc?.start.line}`;
}

/** The most frequent item. In a tie, the first. */
export function commonest<Item>(items: Item[]): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}
