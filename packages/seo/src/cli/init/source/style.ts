import { endOf, walk, type Source } from "./syntax.js";

/** How an app writes its code. */
export interface Style {
  lineEnd: string;
  indent: string;
  quote: string;
  semicolons: boolean;
  /** `{ a }`, and not `{a}`. */
  braceSpaces: boolean;
  /** An empty line parts packages from the app's own modules. */
  groupsImports: boolean;
}

export function styleOf({ text, ast, indent = "  " }: Source): Style {
  const first = ast.program.body.find((node) => node.type === "ImportDeclaration");
  const statement =
    first ??
    [...walk(ast)].find((node) =>
      node.type === "ExportDefaultDeclaration"
        ? !node.declaration.type.endsWith("Declaration")
        : /^(Expression|Return)Statement$/.test(node.type),
    );
  return {
    lineEnd: /\r\n|\n/.exec(text)?.[0] ?? "\n",
    indent: /^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[1] ?? indent,
    quote: (first ? text[first.source.start as number] : /["']/.exec(text)?.[0]) ?? '"',
    semicolons: !statement || text[endOf(statement) - 1] === ";",
    braceSpaces: !/^import (type )?\{\w/m.test(text),
    groupsImports: /from ["'][@\w].*\r?\n\r?\nimport [^"']*from ["'][.~#@]/.test(text),
  };
}

/** Respells code that is written as this project writes its own. Comments and strings keep their text. */
export function restyle(
  code: string,
  { lineEnd, indent, quote, semicolons, braceSpaces }: Style,
): string {
  return code.replace(/\/\/.*|`[^`]*`|"(?:[^"\\\n]|\\.)*"|^(?: {2})+|;$|\{ | \}|\n/gm, (token) => {
    if (token === "\n") return lineEnd;
    if (token === ";") return semicolons ? token : "";
    if (token[0] === '"') return token.includes("'") ? token : quote + token.slice(1, -1) + quote;
    if (token === "{ " || token === " }") return braceSpaces ? token : token.trim();
    return token[0] === " " ? indent.repeat(token.length / 2) : token;
  });
}
