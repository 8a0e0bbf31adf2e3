import type { CallExpression, Node } from "@babel/types";
import type { App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { callsOf, contains, findAll, propertyOf, textOf, type Source } from "../source/syntax.js";
import type { RouteModule } from "./route-modules.js";
import { exportOf, isKnown, sourcesWith, textsAt, textsOf } from "./search.js";

/** A query parameter that the app's pages read. */
export interface Param {
  name: string;
  /** A module that reads it. */
  path: string;
  /** The code shows that each value gives another page. */
  choosesPage: boolean;
}

const LANGUAGE = /^(lng|lang|language|locale|hl)$/i;
const IDENTIFIER = /^(id|slug|sku|handle|\w+(Id|ID|Slug|[_-]id|[_-]slug))$/;

/**
 * Parameters that never select a separate page: searches, sorting, visitor state and campaigns.
 * `page` is here because canonicals keep it by default.
 */
const NO_PAGE =
  /^(page|q|query|search|term|limit|per_?page|sort\w*|order\w*|reverse|(redirect|return|callback)\w*|next|\w*token|code|error\w*|success|message|email|discount|session_?id|client_?id|theme|preview|utm_\w+|ref|source|_\w+)$/i;

export function readParams(draft: Draft, app: App, routes: RouteModule[]): Param[] {
  const resources = routes.filter(({ isPage }) => !isPage).map(({ file }) => file);
  const files = app.files.filter((file) => !resources.includes(file));
  const pages = routes.map(({ file }) => file);
  const found = [
    ...sourcesWith(draft, { files }, /remix-i18next/).flatMap((source) =>
      detectedLanguage(draft, source),
    ),
    ...sourcesWith(draft, { files }, /earchParams/).flatMap((source) =>
      paramsIn(draft, source, pages.includes(source.path)),
    ),
  ].filter(({ name }) => !NO_PAGE.test(name));

  const byName = new Map<string, Param>();
  for (const param of found)
    if (!byName.has(param.name) || (param.choosesPage && !byName.get(param.name)?.choosesPage))
      byName.set(param.name, param);
  return [...byName.values()];
}

/** remix-i18next takes the language from `?lng=`, unless its options say otherwise. */
function detectedLanguage(draft: Draft, source: Source): Param[] {
  return findAll(source.ast, "ObjectExpression")
    .filter((node) => propertyOf(node, "supportedLanguages"))
    .flatMap((node) => {
      const order = propertyOf(node, "order");
      if (order && !textOf(source, order).includes("searchParams")) return [];
      const [name = "lng"] = textsAt(draft, { source, node }, "searchParamKey");
      return isKnown(name) ? { name, path: source.path, choosesPage: true } : [];
    });
}

function paramsIn(draft: Draft, source: Source, isRoute: boolean): Param[] {
  const [loader, action] = ["loader", "action"].map((name) => exportOf(source, name));
  const reads = callsOf(source.ast, /^(get|getAll)$/).filter(
    (call) => readsQuery(source, call) && !(action && contains(action, call)),
  );
  return reads.flatMap((call) => {
    const [argument] = call.arguments;
    const names = argument ? textsOf(draft, { source, node: argument }).filter(isKnown) : [];
    const isInLoader = isRoute && !!loader && contains(loader, call);
    return names.map((name) => ({
      name,
      path: source.path,
      choosesPage:
        LANGUAGE.test(name) ||
        (isInLoader && (IDENTIFIER.test(name) || (reads.length === 1 && looksUp(source, loader)))),
    }));
  });
}

function readsQuery(source: Source, { callee }: CallExpression): boolean {
  if (callee.type !== "MemberExpression") return false;
  const object = textOf(source, callee.object);
  if (/earchParams/.test(object)) return true;
  // `const query = new URL(request.url).searchParams`, or `const [query] = useSearchParams()`.
  return findAll(source.ast, "VariableDeclarator").some(
    ({ id, init }) =>
      findAll(id, "Identifier").some(({ name }) => name === object) &&
      !!init &&
      isPageQuery(textOf(source, init)),
  );
}

/** URLSearchParams also parses other things, such as a code block's options. */
function isPageQuery(code: string): boolean {
  const [, parsed] = /^new URLSearchParams\(([^]*)\)$/.exec(code) ?? [];
  return parsed === undefined
    ? /earchParams(\([^]*\))?$/.test(code)
    : /search|query|url|location/i.test(parsed);
}

/**
 * Whether the loader can answer 404 without reading the path's params, which suggests that the
 * query selects the page.
 */
function looksUp(source: Source, loader: Node): boolean {
  const code = textOf(source, loader);
  return /\b404\b/.test(code) && !/\bparams\b/.test(code);
}
