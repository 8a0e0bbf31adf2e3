import type { ArrayExpression, ImportDeclaration, Node, ObjectExpression } from "@babel/types";
import { placeOfImport, type ImportPlace } from "./import-order.js";
import { restyle, styleOf } from "./style.js";
import { endOf, nameOf, startOf, textOf, usesOf, withoutComments, type Source } from "./syntax.js";

// Each edit changes only its own stretch of text, so that comments and formatting stay. The code that
// they take is written in this project's style, and comes out in the file's.

export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Edits at one place come out in the order given. */
export function applyEdits(text: string, edits: Edit[]): string {
  let position = 0;
  const pieces = [...edits]
    .sort((a, b) => a.start - b.start)
    .map((edit) => {
      const piece = text.slice(position, edit.start) + edit.text;
      position = edit.end;
      return piece;
    });
  return pieces.join("") + text.slice(position);
}

export function insert(position: number, text: string): Edit {
  return { start: position, end: position, text };
}

export function replace(node: Node, text: string): Edit {
  return { start: startOf(node), end: endOf(node), text };
}

export function styled(source: Source, code: string): string {
  return restyle(code, styleOf(source));
}

/** The indentation before a node, if it starts its line. */
function indentBefore({ text }: Source, node: Node): string | undefined {
  const before = text.slice(text.lastIndexOf("\n", startOf(node)) + 1, startOf(node));
  return /^[ \t]*$/.test(before) ? before : undefined;
}

function lines(source: Source, code: string, indent: string): string {
  return styled(source, `\n${code}`).replace(/\n(?![\r\n])/g, `\n${indent}`);
}

/** Past any comment that ends the line. */
function endOfLine({ text }: Source, position: number): number {
  const rest = /^[ \t]*(\/\/.*|\/\*.*?\*\/[ \t]*)?(?=\r?\n|$)/.exec(text.slice(position));
  return position + (rest?.[0].length ?? 0);
}

/** Puts a JSX element before another, on a line of its own if that has one. */
export function insertElement(source: Source, next: Node, element: string): Edit {
  const indent = indentBefore(source, next);
  return insert(
    startOf(next),
    element + (indent === undefined ? "" : styleOf(source).lineEnd + indent),
  );
}

/** Makes a statement the first of a function's body. */
export function prependStatement(
  source: Source,
  body: Node & { body: Node[] },
  code: string,
): Edit {
  const indent = body.body[0] && indentBefore(source, body.body[0]);
  const open = startOf(body) + 1;
  return indent === undefined
    ? insert(open, ` ${styled(source, code.replace(/;$/, ""))};`)
    : insert(endOfLine(source, open), lines(source, code, indent));
}

/** Adds items at the end of an array or an object. One that was on one line and grows long gets a line for each. */
export function appendItems(
  source: Source,
  list: ArrayExpression | ObjectExpression,
  items: string[],
): Edit[] {
  const { text } = source;
  const members = (list.type === "ArrayExpression" ? list.elements : list.properties).filter(
    (node) => !!node,
  );
  const last = members.at(-1);
  const own = last && indentBefore(source, last);
  const comma = last && /^\s*,/.exec(withoutComments(source).slice(endOf(last)))?.[0];
  if (last && own !== undefined) {
    const added = lines(source, items.join(",\n") + (comma ? "," : ""), own);
    const end = endOfLine(source, endOf(last) + (comma?.length ?? 0));
    return comma ? [insert(end, added)] : [insert(endOf(last), ","), insert(end, added)];
  }

  const whole = textOf(source, list);
  const closing = last ? undefined : /\r?\n([ \t]*).$/.exec(whole);
  if (closing) {
    const added = lines(source, `${items.join(",\n")},`, closing[1] + styleOf(source).indent);
    return [insert(startOf(list) + closing.index, added)];
  }
  const isLong = whole.length + items.join().length > 60;
  if (isLong && !/\n|\/\*/.test(whole)) {
    const outer = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", startOf(list)) + 1))?.[0] ?? "";
    const { indent, lineEnd } = styleOf(source);
    const kept = members.map((member) => `${lineEnd}${outer}${indent}${textOf(source, member)},`);
    const added = lines(source, `${items.join(",\n")},`, outer + indent);
    return [replace(list, `${whole[0]}${kept.join("")}${added}${lineEnd}${outer}${whole.at(-1)}`)];
  }
  const inline = styled(source, items.join(", "));
  const space =
    list.type === "ObjectExpression" && whole === "{}" && styleOf(source).braceSpaces ? " " : "";
  return [
    last ? insert(endOf(last), `, ${inline}`) : insert(startOf(list) + 1, space + inline + space),
  ];
}

export function importsOf({ ast }: Source, from?: RegExp): ImportDeclaration[] {
  return ast.program.body.filter(
    (node): node is ImportDeclaration =>
      node.type === "ImportDeclaration" && (from?.test(node.source.value) ?? true),
  );
}

/** What the module calls an export of another. */
export function localName(source: Source, from: RegExp, name: string): string | undefined {
  return importsOf(source, from)
    .flatMap(({ specifiers }) => specifiers)
    .find(
      (specifier) => specifier.type === "ImportSpecifier" && nameOf(specifier.imported) === name,
    )?.local.name;
}

/** Starts the file with this code, after any byte-order mark. */
export function atTop(source: Source, code: string): Edit {
  return insert(source.text[0] === "\ufeff" ? 1 : 0, styled(source, code));
}

/** Adds a statement after the imports. */
export function afterImports(source: Source, code: string): Edit {
  const last = importsOf(source).at(-1) ?? source.ast.program.directives.at(-1);
  return last
    ? insert(endOfLine(source, endOf(last)), styled(source, `\n${code}`))
    : atTop(source, `${code.trimStart()}\n\n`);
}

/** Imports a name, under another if the module uses it already. It goes where a sorted list of imports has it. */
export function addImport(
  source: Source,
  name: string,
  from: string,
): { edit: Edit; local: string } {
  const local = usesOf(source, name)
    ? `${/^[A-Z]/.test(name) ? "M" : "m"}asthead${name[0]?.toUpperCase()}${name.slice(1)}`
    : name;
  const code = `import { ${name === local ? name : `${name} as ${local}`} } from "${from}";`;
  const place = placeOfImport(source, from);
  if (place) return { local, edit: besideImport(source, place, code) };
  const [first] = importsOf(source);
  const gap = styleOf(source).groupsImports ? "\n" : "";
  // Packages come before the app's own modules.
  const isFirst =
    from[0] !== "." && first?.specifiers[0] && !first.source.value.startsWith("node:");
  const edit = isFirst
    ? besideImport(source, { neighbour: first, isBefore: true }, code + gap)
    : afterImports(source, gap + code);
  return { local, edit };
}

/**
 * Inserts an import beside another, without separating that from a comment such as
 * `eslint-disable-next-line`.
 */
function besideImport(source: Source, { neighbour, isBefore }: ImportPlace, code: string): Edit {
  if (!isBefore) return insert(endOfLine(source, endOf(neighbour)), styled(source, `\n${code}`));
  const directive = neighbour.leadingComments?.find(({ value }) =>
    /-next-line|^\s*(@ts-(ignore|expect-error)|\w+-ignore\s)/.test(value),
  );
  return insert(directive?.start ?? startOf(neighbour), styled(source, `${code}\n`));
}

/** Takes names out of an import, or the whole import if it has no others. */
export function removeSpecifiers(
  source: Source,
  declaration: ImportDeclaration,
  removed: Node[],
): Edit[] {
  const { text } = source;
  const kept = declaration.specifiers.filter((specifier) => !removed.includes(specifier));
  if (!kept[0]) {
    const lineEnd = /^[ \t]*\r?\n/.exec(text.slice(endOf(declaration)))?.[0] ?? "";
    return [{ ...replace(declaration, ""), end: endOf(declaration) + lineEnd.length }];
  }
  const lastKept = startOf(kept.at(-1) as Node);
  const code = withoutComments(source);
  const cut = (start: number, end: number): Edit => ({ start, end, text: "" });
  return removed.flatMap((specifier) => {
    const [start, end] = [startOf(specifier), endOf(specifier)];
    const line = /^,?[ \t]*\r?\n/.exec(text.slice(end))?.[0];
    const indent = indentBefore(source, specifier);
    if (line && indent !== undefined && !/^\s*,/.test(code.slice(end + line.length)))
      return cut(start - indent.length, end + line.length);
    // Remove the comma after the name, or at the end of the list the comma before it.
    const before = start > lastKept ? /,[ \t]*$/.exec(text.slice(0, start))?.[0] : undefined;
    const gap = before ? undefined : /^\s*(?=,)/.exec(code.slice(end))?.[0];
    if (gap === undefined) return cut(start - (before?.length ?? 0), end);
    const comma = /^,[ \t]*/.exec(text.slice(end + gap.length))?.[0] ?? "";
    return [cut(start, end), cut(end + gap.length, end + gap.length + comma.length)];
  });
}
