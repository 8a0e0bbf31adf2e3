import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, posix, resolve } from "node:path";
import type { ObjectExpression } from "@babel/types";
import { fields, text, type Fields } from "../../../model/values.js";
import type { Draft } from "./draft.js";
import { filesIn, isModule, otherModules, peek } from "./files.js";
import { findModule, isKnownObject, memberOf, stringOf, type Value } from "./modules.js";
import { isServedByWorker } from "./wrangler.js";
import { importsOf, localName } from "../source/edits.js";
import { styleOf, type Style } from "../source/style.js";
import { callsOf, defaultExport, valueOf, type Source } from "../source/syntax.js";

/** What `init` knows of the app before it changes anything. */
export interface App {
  router: "remix" | "react-router";
  /** `cloudflare` has the Vite plugin. `edge` is any other runtime that is not Node. */
  host: "node" | "cloudflare" | "hydrogen" | "edge";
  /** `static` is prerendered, with no server. */
  rendering: "server" | "prerendered" | "static" | "spa";
  /** Such as `app`. */
  directory: string;
  root: string;
  /** The file that holds the router's options. */
  config: string;
  viteConfig: string;
  basename?: string;
  buildDirectory: string;
  extension: "ts" | "js";
  style: Style;
  /** How an import ends. `$&` is the file's own extension. */
  importExtension: "" | ".js" | "$&";
  /** `@masthead/`, or `masthead/` for a git install. */
  prefix: string;
  /** The name in package.json, without its scope. */
  packageName: string;
  reactMajor: number;
  /** The names of the dependencies and devDependencies in package.json. */
  dependencies: Set<string>;
  /** The modules under `directory`. */
  files: string[];
  /** The project's other modules, such as its server and its build scripts. */
  otherFiles: string[];
}

/** Where a package is installed, also in a workspace's root. */
export function packageFolder(from: string, name: string): string | undefined {
  const folder = join(resolve(from), "node_modules", name);
  if (existsSync(join(folder, "package.json"))) return folder;
  return dirname(resolve(from)) === resolve(from)
    ? undefined
    : packageFolder(dirname(resolve(from)), name);
}

/** React Router's config, or the options of Remix's Vite plugin, as they are written. */
function routerConfig(source: Source): Value | undefined {
  const plugin = localName(source, /^@remix-run\/dev$/, "vitePlugin");
  const [call] = plugin ? callsOf(source.ast, new RegExp(`^${plugin}$`)) : [];
  const isVite = /^vite\./.test(source.path);
  const node = isVite ? valueOf(source, call?.arguments[0]) : defaultExport(source);
  return node && { source, node };
}

/** The router's config, if it is an object literal and so can be edited. */
export function routerOptions(source: Source): ObjectExpression | undefined {
  const node = routerConfig(source)?.node;
  return node?.type === "ObjectExpression" ? node : undefined;
}

/** An option of the router's, wherever it is written. */
export function routerOption(draft: Draft, config: string, name: string): Value | undefined {
  const options = routerConfig(draft.source(config));
  return options && memberOf(draft, options, name);
}

const BY_HAND = "Nothing was changed. The manual's getting-started page says what is supported";

/** Throws if it is no app that `init` can set up. */
export function readApp(draft: Draft): App {
  const manifest = readPackageJson(draft.folder);
  const dependencies = new Set(
    Object.keys({ ...fields(manifest.dependencies), ...fields(manifest.devDependencies) }),
  );
  const router = dependencies.has("@react-router/dev")
    ? "react-router"
    : dependencies.has("@remix-run/dev") && "remix";
  if (!router)
    throw new Error(`package.json has neither @react-router/dev nor @remix-run/dev. ${BY_HAND}`);
  const vite = findModule(draft, "vite.config");
  if (!vite)
    throw new Error(
      `There is no vite.config, and Remix's classic compiler is not supported. ${BY_HAND}`,
    );
  if (/reactRouterRSC/.test(draft.read(vite)))
    throw new Error(`React Router's RSC mode is not supported. ${BY_HAND}`);

  const config = (router === "react-router" && findModule(draft, "react-router.config")) || vite;
  const option = (name: string): Value | undefined => routerOption(draft, config, name);
  const literal = (name: string): string | undefined => stringOf(option(name));
  const isOff = ({ node }: Partial<Value> = {}): boolean =>
    node?.type === "BooleanLiteral" && !node.value;
  const prerenders = option("prerender") && !isOff(option("prerender"));
  if (option("appDirectory") && !literal("appDirectory"))
    throw new Error(`${config} computes \`appDirectory\`. Write it as a string. ${BY_HAND}`);
  if (option("basename") && !literal("basename"))
    draft.todo.push(
      `${config} computes \`basename\`, so init cannot read it. Set the same \`basename\` in \`defineSite\`.`,
    );
  const options = routerConfig(draft.source(config));
  const ssr = option("ssr")?.node.type ?? "BooleanLiteral";
  if (options && (!isKnownObject(draft, options) || ssr !== "BooleanLiteral"))
    draft.todo.push(
      `${config} computes some of its options. If they set \`basename\`, \`prerender\` or \`ssr: false\`, follow the manual's deployment page.`,
    );

  const directory = posix.join(literal("appDirectory") ?? "app", ".");
  const root = findModule(draft, `${directory}/root`);
  if (!root) throw new Error(`There is no ${directory}/root.tsx or root.jsx. ${BY_HAND}`);
  const style = styleOf(draft.source(root));
  draft.indent = style.indent;
  draft.appDirectory = directory;
  const buildDirectory = literal("buildDirectory") ?? "build";
  return {
    router,
    host: hostOf(draft, dependencies),
    rendering: isOff(option("ssr"))
      ? prerenders
        ? "static"
        : "spa"
      : prerenders
        ? "prerendered"
        : "server",
    directory,
    root,
    config,
    viteConfig: vite,
    basename: literal("basename"),
    buildDirectory,
    extension: /\.m?tsx?$/.test(root) ? "ts" : "js",
    style,
    importExtension: importExtensionOf(draft, root),
    prefix:
      dependencies.has("masthead") && !dependencies.has("@masthead/seo")
        ? "masthead/"
        : "@masthead/",
    packageName: (text(manifest.name) ?? basename(resolve(draft.folder))).replace(/^@.*\//, ""),
    reactMajor: reactMajor(draft),
    dependencies,
    files: filesIn(draft.folder, directory).filter(isModule),
    otherFiles: otherModules(draft.folder, [directory, posix.join(buildDirectory, ".")]),
  };
}

function readPackageJson(folder: string): Fields {
  const path = join(folder, "package.json");
  if (!existsSync(path))
    throw new Error(`There is no package.json in ${resolve(folder)}. Run init in the app's folder`);
  try {
    return fields(JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, "")));
  } catch (cause) {
    throw new Error(`package.json cannot be read: ${(cause as Error).message}`, { cause });
  }
}

function hostOf(draft: Draft, dependencies: Set<string>): App["host"] {
  if (dependencies.has("@shopify/hydrogen"))
    return dependencies.has("@shopify/mini-oxygen") ? "hydrogen" : "node";
  if (dependencies.has("@cloudflare/vite-plugin")) return "cloudflare";
  const hasAdapter = [...dependencies].some((name) =>
    /^@(remix-run|react-router)\/(cloudflare|deno)/.test(name),
  );
  return hasAdapter || isServedByWorker(draft) ? "edge" : "node";
}

/** React's major version: the installed one, or else the one that package.json asks for. */
function reactMajor(draft: Draft): number {
  const folder = packageFolder(draft.folder, "react");
  const match = folder
    ? /"version":\s*"(\d+)/.exec(readFileSync(join(folder, "package.json"), "utf8"))
    : /"react":\s*"\D*(\d+)/.exec(draft.read("package.json"));
  return Number(match?.[1] ?? 0);
}

/** The app's modules whose text has this in it. */
export function modulesWith(
  draft: Draft,
  { files }: Pick<App, "files">,
  pattern: RegExp,
): string[] {
  return files.filter((file) =>
    pattern.test(draft.changes.get(file) ?? peek(join(draft.folder, file))),
  );
}

function importExtensionOf(draft: Draft, root: string): App["importExtension"] {
  const own = importsOf(draft.source(root), /^[.~#]/).map(({ source }) => source.value);
  if (own.some((path) => /\.(tsx?|jsx)$/.test(path))) return "$&";
  return /"module(Resolution)?":\s*"node(16|next)"/i.test(draft.read("tsconfig.json")) ? ".js" : "";
}

/** How the module at `from` imports the one at `to`. */
export function importPath({ importExtension }: App, from: string, to: string): string {
  const path = posix.relative(posix.dirname(from), to).replace(/\.\w+$/, importExtension);
  return path[0] === "." ? path : `./${path}`;
}
