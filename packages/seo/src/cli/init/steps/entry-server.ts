import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Node } from "@babel/types";
import { packageFolder, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { findModule } from "../project/modules.js";
import {
  addImport,
  applyEdits,
  importsOf,
  insert,
  localName,
  prependStatement,
  removeSpecifiers,
  replace,
  styled,
  type Edit,
} from "../source/edits.js";
import { restyle } from "../source/style.js";
import {
  calleeOf,
  defaultExport,
  endOf,
  findAll,
  nameOf,
  parseSource,
  startOf,
  UnsafeEdit,
  usesOf,
  valueOf,
  type Source,
} from "../source/syntax.js";

/** Calls `setSeoHeaders` at the top of the request handler. */
export function wireEntryServer(draft: Draft, app: App): void {
  const path = findModule(draft, `${app.directory}/entry.server`) ?? reveal(draft, app);
  draft.edit(path, (source) => {
    const names = ["setSeoHeaders", localName(source, /^@?masthead\//, "setSeoHeaders")];
    if (findAll(source.ast, "CallExpression").some((call) => names.includes(calleeOf(call))))
      return [];
    const handler = handlerOf(source, defaultExport(source));
    const [first] = handler?.params ?? [];
    const rest = first?.type === "RestElement" && nameOf(first.argument);
    const [request, , headers, context] = rest
      ? [0, 1, 2, 3].map((at) => `${rest}[${at}]`)
      : (handler?.params.map(nameOf) ?? []);
    if (!handler || !request || !headers || !context)
      throw new UnsafeEdit(
        `the default export of ${path} is not a function that is declared in that file and has four named parameters`,
      );
    const { edit, local } = addImport(source, "setSeoHeaders", `${app.prefix}seo/server`);
    const options = request === "request" ? "{ request }" : `{ request: ${request} }`;
    const call = `${local}(${headers}, ${context}, ${options});`;
    if (!rest && usesOf(source, headers) === 1)
      draft.todo.push(
        `Pass \`${headers}\` to the response in ${path}, or the Link and robots headers are not sent.`,
      );
    const { body } = handler;
    if (body.type === "BlockStatement") return [edit, prependStatement(source, body, call)];
    return [
      edit,
      insert(startOf(body), styled(source, `{\n  ${call}\n  return `)),
      insert(endOf(body), styled(source, ";\n}")),
    ];
  });
}

type Handler = Extract<
  Node,
  { type: "FunctionDeclaration" | "FunctionExpression" | "ArrowFunctionExpression" }
>;

/** The request handler's function, also when a wrapper such as Sentry's is around it. */
function handlerOf(source: Source, node: Node | undefined): Handler | undefined {
  if (node?.type === "CallExpression") return handlerOf(source, valueOf(source, node.arguments[0]));
  return node && /^(Function(Declaration|Expression)|ArrowFunctionExpression)$/.test(node.type)
    ? (node as Handler)
    : undefined;
}

/** Copies the framework's own default entry, as its `reveal` command does. That command cannot do a dry run. */
function reveal(draft: Draft, app: App): string {
  const dev = app.router === "remix" ? "@remix-run/dev" : "@react-router/dev";
  const folder = packageFolder(draft.folder, dev);
  if (!folder)
    throw new UnsafeEdit(`${dev} is not installed, so its entry.server cannot be revealed`);
  const isWeb = app.host !== "node";
  const runtimes = [
    app.router === "remix" && app.rendering === "spa" && "spa",
    ...(isWeb ? ["cloudflare", "web"] : ["node"]),
  ];
  const file = runtimes
    .map((runtime) => join(folder, `dist/config/defaults/entry.server.${runtime}.tsx`))
    .find(existsSync);
  if (!file) throw new UnsafeEdit(`${dev} has no default entry.server for this runtime`);

  const text = withoutOldIsbot(draft, readFileSync(file, "utf8"));
  const code = app.extension === "ts" ? text : withoutTypes(parseSource(file, text));
  const path = `${app.directory}/entry.server.${app.extension}x`;
  // Adopt only the app's indentation and line endings. `restyle` would also change JSX attributes
  // and block comments.
  draft.write(
    path,
    restyle(code, { ...app.style, quote: '"', semicolons: true, braceSpaces: true }),
  );
  return path;
}

/** Remix's entry has a branch for isbot 3, which does not type-check against a later one. */
function withoutOldIsbot(draft: Draft, entry: string): string {
  const folder = packageFolder(draft.folder, "isbot");
  const manifest = folder ? readFileSync(join(folder, "package.json"), "utf8") : "";
  return /"version":\s*"3\./.test(manifest)
    ? entry
    : entry.replace(/^ *\/\/ isbot < 3\.8\.0\n[^}]*\}\n\n/m, "");
}

/**
 * Strips the TypeScript syntax that the default entries use. If an entry gains other syntax, the
 * result does not parse, and is not written.
 */
function withoutTypes(source: Source): string {
  const imports = importsOf(source).flatMap((declaration): Edit[] => {
    const types = declaration.specifiers.filter(
      (specifier) =>
        declaration.importKind === "type" ||
        (specifier.type === "ImportSpecifier" && specifier.importKind === "type"),
    );
    return types[0] ? removeSpecifiers(source, declaration, types) : [];
  });
  const annotations = (["TSTypeAnnotation", "TSTypeParameterInstantiation"] as const)
    .flatMap((type): Node[] => findAll(source.ast, type))
    .filter(
      (node, _, all) =>
        !all.some(
          (other) =>
            other !== node &&
            Number(other.start) <= Number(node.start) &&
            Number(other.end) >= Number(node.end),
        ),
    );
  return applyEdits(source.text, [...imports, ...annotations.map((node) => replace(node, ""))]);
}
