import { isProduction } from "../../../model/environment.js";
import { report } from "../../../model/problems/report.js";
import type { UrlPolicy } from "../../../model/url-policy.js";
import { fields, list, type Fields } from "../../../model/values.js";
import type { Merged } from "../../merge/merged.js";
import type { JsonObject } from "../../read/layer.js";
import { collectNodes, type Nodes } from "./collect-nodes.js";
import { hasType, MAIN, OWNER, TRAIL, WEBPAGE, WEBSITE, type Role } from "./roles.js";
import type { PageSummary } from "../page.js";

/**
 * The page's JSON-LD graph: the layers' nodes, plus a WebSite, a WebPage and a BreadcrumbList, all
 * linked by `@id`.
 * @param url The URL of the page.
 */
export function buildGraph(
  merged: Merged,
  summary: PageSummary,
  urls: UrlPolicy,
  url?: string,
): JsonObject[] {
  const { graph, roles } = collectNodes(merged.jsonLd, urls, summary, url);
  if (!isProduction()) checkProducts(graph, merged);
  const home = urls.route("/");
  const hasAnythingToSay = summary.siteName || graph.size > 0 || hasTrail(summary);
  if (url && home && hasAnythingToSay)
    addWebPage({ graph, roles, home, url }, summary, ownPhoto(merged, urls));
  return [...graph.values()];
}

/** One of these makes a Product valid for Google. */
const PRODUCT_FACTS = ["offers", "aggregateRating", "review"];

/**
 * Warns of a Product with no offer, rating or review. It runs after merging, since another route
 * may add those.
 */
function checkProducts(graph: Nodes["graph"], { jsonLd }: Merged): void {
  const isProduct = (node: JsonObject): boolean => hasType(node, "Product", "ProductGroup");
  const isValid = (node: Fields): boolean =>
    PRODUCT_FACTS.some((name) => list(node[name]).length > 0) ||
    list(node.hasVariant).map(fields).some(isValid);
  const source = jsonLd.find(({ item }) => isProduct(item));
  if (source && [...graph.values()].some((node) => isProduct(node) && !isValid(node)))
    report("bareProduct", "jsonLd", undefined, source.layer.route.id);
}

/** The page's first image, unless it is one that the site or a layout gives to all its pages. */
function ownPhoto({ media, sources }: Merged, urls: UrlPolicy): string | undefined {
  if (sources.media?.isShared) return;
  return urls.absolute(media?.find(({ kind }) => kind === "image")?.url);
}

interface PageNodes extends Nodes {
  /** The URLs of the home page and of this page. */
  home: string;
  url: string;
}

/** Google does not show a breadcrumb that has only one step. */
function hasTrail({ breadcrumbs }: PageSummary): boolean {
  return breadcrumbs.length > 1;
}

function addWebPage(nodes: PageNodes, summary: PageSummary, photo?: string): void {
  const { graph, roles, home, url } = nodes;
  const { title, description, siteName, locale } = summary;
  const publisher = roles[OWNER] && complete(nodes, OWNER, {});
  const isArticle = hasType(graph.get(roles[MAIN] ?? ""), "Article", "Posting");

  const isPartOf =
    (siteName ?? roles[WEBSITE]) &&
    complete(nodes, WEBSITE, { "@type": "WebSite", name: siteName, url: home, publisher });
  const breadcrumb =
    (hasTrail(summary) || roles[TRAIL]) && complete(nodes, TRAIL, breadcrumbList(summary));
  const mainEntity = roles[MAIN] && complete(nodes, MAIN, isArticle ? { publisher } : {});

  complete(nodes, WEBPAGE, {
    "@type": "WebPage",
    url,
    name: title,
    description,
    inLanguage: locale,
    primaryImageOfPage: photo && { "@type": "ImageObject", url: photo },
    isPartOf,
    breadcrumb,
    mainEntity,
  });
}

function breadcrumbList({ breadcrumbs }: PageSummary): JsonObject {
  return {
    "@type": "BreadcrumbList",
    itemListElement: breadcrumbs.map(({ name, url }, index) => ({
      "@type": "ListItem",
      position: index + 1,
      name,
      item: url,
    })),
  };
}

/**
 * Finds or creates the node for a role, and fills its missing properties from `defaults`. Returns
 * an `@id` reference to it.
 */
function complete(nodes: PageNodes, role: Role, defaults: JsonObject): JsonObject {
  const { graph, roles, home, url } = nodes;
  const id = role.startsWith("/") ? home + role.slice(1) : url + role;
  const key = roles[role] ?? id;
  const node = graph.get(key) ?? {};
  node["@id"] ??= id;
  for (const name in defaults) {
    if (defaults[name]) node[name] ??= defaults[name];
  }
  graph.set(key, node);
  return { "@id": node["@id"] };
}
