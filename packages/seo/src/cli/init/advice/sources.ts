import { modulesWith, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import type { Facts } from "../read/facts.js";
import type { RouteModule } from "../read/route-modules.js";
import { exportOf, unlessUnreadable } from "../read/search.js";
import { callsOf, findAll, textOf, withoutComments } from "../source/syntax.js";

/** Names each route with a parameter that Masthead's sitemap has no source for, with the line to add. */
export function missingSources(draft: Draft, app: App, { routes }: Facts): string[] {
  const files = [...new Set([...app.files, ...draft.changes.keys()])];
  const [sitemap] = modulesWith(draft, { files }, /\bcreateSitemap\b[^;]*from ["']@?masthead\//);
  const code = sitemap && unlessUnreadable(() => withoutComments(draft.source(sitemap)));
  if (!code) return [];

  const settled = routes.filter(({ file }) => hasOwnSay(draft, file)).map(({ path }) => path);
  const dynamic = routes.filter(
    (route) =>
      route.isPage &&
      /[:*]/.test(route.path) &&
      !settled.includes(route.path) &&
      !isNotFoundPage(draft, route),
  );
  const names = new Set<string>();
  const lines = [...new Set(dynamic.map(({ path }) => path))].sort().flatMap((path) => {
    const name = sourceName(path, names);
    return isCovered(path, name, code) ? [] : `\n  ${sourceLine(name, path)}`;
  });
  if (lines.length === 0) return [];
  return [
    `These routes have parameters, so the sitemap cannot list their pages by itself. For each public route, add its line to \`sources\` in ${sitemap}, with your own query in place of \`load()\`:${lines.join("")}`,
  ];
}

/** Whether a route lists its own sitemap entries, or opts out of the sitemap. */
function hasOwnSay(draft: Draft, file: string): boolean {
  return /\bgetSitemapEntries\b|\bsitemap: false/.test(
    unlessUnreadable(() => draft.read(file)) ?? "",
  );
}

/** Whether a route is the catch-all 404 page: a top-level splat that loads no data. */
function isNotFoundPage(draft: Draft, { path, file }: RouteModule): boolean {
  if (path !== "*") return false;
  const source = draft.source(file);
  const loader = exportOf(source, "loader");
  if (!loader) return !/\b(useParams|params|loader)\b/.test(source.text);
  const isWorkless =
    findAll(loader, "AwaitExpression").length === 0 && !/\bparams\b/.test(textOf(source, loader));
  return (
    isWorkless && (/\b404\b/.test(textOf(source, loader)) || callsOf(loader, /./).length === 0)
  );
}

/** `users/:name/notes/:id` gives `usersNotes`. */
function sourceName(path: string, taken: Set<string>): string {
  const words = path.replace(/:[\w-]+/g, "").match(/[a-z][a-z\d]*/gi) ?? ["pages"];
  const stem = words
    .map((word, at) => (at > 0 ? word.charAt(0).toUpperCase() + word.slice(1) : word))
    .join("");
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}${count}`;
  taken.add(name);
  return name;
}

/** Whether the sitemap's code has a source with this name, or builds paths of this shape. */
function isCovered(path: string, name: string, code: string): boolean {
  const shape = `/${path}`.replace(/:[\w-]+|\*/g, "${}");
  return (
    new RegExp(`\\bsources\\b[^]*\\b${name}\\b\\s*[:,}]`).test(code) ||
    code.replace(/\$\{.*?\}/g, "${}").includes(`${shape}\``)
  );
}

function sourceLine(name: string, path: string): string {
  const url = path.replace(
    /:([\w-]+)|\*/g,
    (_, param = "path") => `\${row.${param.replaceAll("-", "_")}}`,
  );
  return `${name}: async () => (await load()).map((row) => \`/${url}\`), // /${path}`;
}
