import type { ImportDeclaration } from "@babel/types";
import { endOf, startOf, type Source } from "./syntax.js";

/** The import that a new one goes beside. */
export interface ImportPlace {
  neighbour: ImportDeclaration;
  isBefore: boolean;
}

function kindOf(path: string): "relative" | "package" | "other" {
  if (path.startsWith(".")) return "relative";
  return /^(node:|[~#]|@\/|virtual:)/.test(path) ? "other" : "package";
}

/**
 * Where a new import goes to keep the imports of its kind in alphabetical order, as far as they are
 * sorted. Undefined if the module has none of that kind. It is never moved past a side-effect
 * import.
 */
export function placeOfImport(source: Source, from: string): ImportPlace | undefined {
  const runs = runsOf(source, kindOf(from));
  // Some styles keep types apart, and React before all other packages.
  const withValues = runs.filter((run) => run.some(({ importKind }) => importKind !== "type"));
  const withScopes = withValues.filter((run) => run.some(({ source }) => source.value[0] === "@"));
  const run = withScopes.at(-1) ?? withValues.at(-1) ?? runs.at(-1) ?? [];

  let place: ImportPlace | undefined;
  let next: string | undefined;
  for (const neighbour of [...run].reverse()) {
    const key = sortKey(neighbour.source.value);
    const isInOrder = next === undefined || key <= next;
    if (key <= sortKey(from) || !isInOrder) return { neighbour, isBefore: false };
    place = { neighbour, isBefore: true };
    next = key;
  }
  return place;
}

/** A path comes before those that extend it with other characters. */
function sortKey(path: string): string {
  return path
    .toLowerCase()
    .replace(/^\.\.\//, " ")
    .replaceAll("/", "\0");
}

/** The imports of one kind, split where an empty line or another statement comes between them. */
function runsOf({ ast, text }: Source, kind: string): ImportDeclaration[][] {
  const runs: ImportDeclaration[][] = [];
  ast.program.body.forEach((node, at, all) => {
    if (node.type !== "ImportDeclaration" || node.specifiers.length === 0) return;
    if (kindOf(node.source.value) !== kind) return;
    const run = runs.at(-1);
    const last = run?.at(-1);
    const follows =
      last && last === all[at - 1] && !/\n\s*\n/.test(text.slice(endOf(last), startOf(node)));
    if (follows) run?.push(node);
    else runs.push([node]);
  });
  return runs;
}
