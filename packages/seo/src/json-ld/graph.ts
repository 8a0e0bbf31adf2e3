import type { Site } from "../address/site.js";
import type { Merged } from "../merge/merge-layers.js";
import type { Page } from "../page/page.js";
import type { Fields } from "../values/convert.js";
import { ADDRESS_KEY, isUnsafe, plainJson } from "./plain-json.js";

/** The nodes that frame every page, by type. They get these ids when they come without one. */
const ROLES: Array<[RegExp, string]> = [
  [/^WebSite$/, "/#website"],
  [/^(Organization|Corporation|OnlineStore|NewsMediaOrganization)$/, "/#organization"],
  [/Page$/, "#webpage"],
  [/^BreadcrumbList$/, "#breadcrumb"],
];

/** Merges the layers' nodes by `@id`, adds the WebSite, WebPage and trail, and links them. */
export function buildGraph({ nodes }: Merged, page: Page, site: Site): Fields[] {
  const { canonical, siteName, breadcrumbs } = page;
  const home = site.route("/");
  const graph = new Map<unknown, Fields>();
  const roles: Array<Fields | undefined> = [];
  let main: Fields | undefined;
  let mainLayer: unknown;

  function mend(value: string, key: string): string | undefined {
    if (!ADDRESS_KEY.test(key) || /^https?:\/\/\S+$/.test(value)) return value;
    if (value[0] === "#") return (canonical ?? "") + value;
    if (value[0] === "?") return canonical && site.absolute(canonical.split("?")[0] + value);
    if (home && value.startsWith("/#")) return home + value.slice(1);
    const isPage = /^(url|item)$/.test(key) && !/[?#.]/.test(value);
    const address = isPage ? site.canonical(value) : site.absolute(value);
    // An id is a name, so it may be a URN, or stay relative when there is no origin.
    return key === "@id" && (!address || value.startsWith("_:")) && !isUnsafe(value)
      ? value
      : address;
  }

  function add(source: Fields, fallbackId?: string): Fields {
    const given = source["@id"] ?? fallbackId;
    const id = typeof given === "string" ? mend(given, "@id") : undefined;
    const key = id ?? JSON.stringify(plainJson(source, mend));
    const node = graph.get(key) ?? {};
    for (const name in source) if (source[name] !== undefined) node[name] = source[name];
    node["@id"] = id;
    if (/^https?:\/\/schema.org\/?$/.test(`${node["@context"]}`)) node["@context"] = undefined;
    graph.set(key, node);
    return node;
  }

  const linked = canonical && home;
  for (const { node, layer } of nodes) {
    const role = ROLES.findIndex(([type]) => type.test(`${node["@type"]}`));
    if (role >= 0) {
      const added = add(node, linked && !roles[role] ? ROLES[role]?.[1] : undefined);
      roles[role] ??= added;
    } else {
      const added = add(node);
      // The main entity is the first node of the deepest layer that is the page's own.
      if (!layer.ancestor && layer !== mainLayer && !roles.includes(added)) {
        main = added;
        mainLayer = layer;
      }
    }
  }

  /** Finds or makes a role's node, and fills in what it does not say itself. */
  function complete(role: number, defaults: Fields): Fields {
    const node = roles[role] ?? add({}, ROLES[role]?.[1]);
    for (const name in defaults) if (node[name] === undefined) node[name] = defaults[name];
    return node;
  }

  if (linked && (siteName || nodes.length || breadcrumbs[1])) {
    const publisher = reference(roles[1]);
    if (main) {
      main["@id"] ??= `${canonical}#main`;
      if (/Article|Posting/.test(`${main["@type"]}`)) main.publisher ??= publisher;
    }
    complete(2, {
      "@type": "WebPage",
      url: canonical,
      name: page.title,
      description: page.description,
      inLanguage: page.locale,
      isPartOf: reference(
        (siteName || roles[0]) &&
          complete(0, { "@type": "WebSite", name: siteName, url: home, publisher }),
      ),
      // Google shows no trail of one step.
      breadcrumb: reference(
        (breadcrumbs[1] || roles[3]) &&
          complete(3, {
            "@type": "BreadcrumbList",
            itemListElement: breadcrumbs.map(({ name, url }, index) => ({
              "@type": "ListItem",
              position: index + 1,
              name,
              item: url,
            })),
          }),
      ),
      mainEntity: reference(main),
    });
  }
  return plainJson([...graph.values()], mend) as Fields[];
}

function reference(node: Fields | "" | undefined): Fields | undefined {
  return node ? { "@id": node["@id"] } : undefined;
}
