import type { UrlPolicy } from "../../model/url-policy.js";
import type { Merged } from "../merge/merge-layers.js";
import type { Page } from "./page.js";
import type { Fields } from "../../model/values.js";
import { URL_KEY, isUnsafe, plainJson } from "../read/plain-json.js";

/** The nodes that frame every page, by type. They get these ids when they come without one. */
const ROLES: Array<[RegExp, string]> = [
  [/^WebSite$/, "/#website"],
  [/^(Organization|Corporation|OnlineStore|NewsMediaOrganization)$/, "/#organization"],
  [/Page$/, "#webpage"],
  [/^BreadcrumbList$/, "#breadcrumb"],
];

/** Merges the layers' nodes by `@id`, adds the WebSite, WebPage and trail, and links them. */
export function buildGraph({ nodes }: Merged, page: Page, site: UrlPolicy): Fields[] {
  const { canonical, siteName, breadcrumbs } = page;
  const home = site.route("/");
  const graph = new Map<unknown, Fields>();
  // Keys into `graph`: an id, or for a node that has none, the node.
  const roles: unknown[] = [];
  let main: unknown;
  let mainLayer: unknown;

  function mend(value: string, key: string): string | undefined {
    if (!URL_KEY.test(key) || /^https?:\/\/\S+$/.test(value)) return value;
    if (value[0] === "#") return (canonical ?? "") + value;
    if (value[0] === "?") return canonical && site.absolute(canonical.split("?")[0] + value);
    if (home && value.startsWith("/#")) return home + value.slice(1);
    const isPage = /^(url|item)$/.test(key) && !/[?#.]/.test(value);
    const href = isPage ? site.canonical(value) : site.absolute(value);
    // An id is a name, so it may be a URN, or stay relative when there is no origin.
    return key === "@id" && (!href || value.startsWith("_:")) && !isUnsafe(value) ? value : href;
  }

  const linked = canonical && home;
  for (const { node: source, layer } of nodes) {
    const type = `${source["@type"]}`;
    const role = ROLES.findIndex(([pattern]) => pattern.test(type));
    const given = source["@id"] ?? (linked && !roles[role] && ROLES[role]?.[1]);
    const id = typeof given === "string" ? mend(given, "@id") : undefined;
    const key = id ?? source;
    const node = graph.get(key) ?? {};
    for (const name in source) if (source[name] !== undefined) node[name] = source[name];
    node["@id"] = id;
    if (/^https?:\/\/schema.org\/?$/.test(`${node["@context"]}`)) node["@context"] = null;
    graph.set(key, node);

    if (role >= 0) roles[role] ??= key;
    // The main entity is the first node of the deepest layer that is the page's own.
    else if (!layer.ancestor && layer !== mainLayer && !roles.includes(key))
      [main, mainLayer] = [key, layer];
  }
  // What is added below is clean already.
  for (const [key, node] of graph) graph.set(key, plainJson(node, mend) as Fields);

  /** Finds or makes a role's node, and fills in what it does not say itself. Gives a link to it. */
  function complete(id: unknown, defaults: Fields): Fields {
    const node = graph.get(id) ?? { "@id": id };
    for (const name in defaults) if (defaults[name]) node[name] ??= defaults[name];
    graph.set(id, node);
    return { "@id": node["@id"] };
  }

  if (linked && (siteName || nodes.length || breadcrumbs[1])) {
    const [webSite, organization, webPage, trail] = roles;
    const publisher = organization && complete(organization, {});
    const isArticle = /Article|Posting/.test(`${graph.get(main)?.["@type"]}`);
    complete(webPage ?? `${canonical}#webpage`, {
      "@type": "WebPage",
      url: canonical,
      name: page.title,
      description: page.description,
      inLanguage: page.locale,
      isPartOf:
        (siteName || webSite) &&
        complete(webSite ?? `${home}#website`, {
          "@type": "WebSite",
          name: siteName,
          url: home,
          publisher,
        }),
      // Google shows no trail of one step.
      breadcrumb:
        (breadcrumbs[1] || trail) &&
        complete(trail ?? `${canonical}#breadcrumb`, {
          "@type": "BreadcrumbList",
          itemListElement: breadcrumbs.map(({ name, url }, index) => ({
            "@type": "ListItem",
            position: index + 1,
            name,
            item: url,
          })),
        }),
      mainEntity:
        main && complete(main, { "@id": `${canonical}#main`, publisher: isArticle && publisher }),
    });
  }
  return [...graph.values()];
}
