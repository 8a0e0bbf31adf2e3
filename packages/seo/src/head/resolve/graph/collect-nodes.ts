import type { UrlPolicy } from "../../../model/url-policy.js";
import type { Merged } from "../../merge/merged.js";
import type { JsonObject, Layer } from "../../read/layer.js";
import { mapStrings } from "../map-strings.js";
import type { PageSummary } from "../page.js";
import { absoluteProperty } from "./node-urls.js";
import {
  findOwner,
  hasType,
  isOrganization,
  MAIN,
  OWNER,
  roleOf,
  TRAIL,
  WEBPAGE,
  type Role,
} from "./roles.js";
import { combine, isSameThing } from "./same-thing.js";

export interface Nodes {
  /**
   * The nodes by `@id`. One with no id is keyed by its JSON, so that identical nodes appear once.
   */
  graph: Map<string, JsonObject>;
  /** For each role, the key in `graph` of the node that has it. */
  roles: Partial<Record<Role, string>>;
}

/**
 * The layers' nodes, with absolute URLs. Those with one `@id` merge. So do those with one role or
 * one builder's default id, if they are the same thing.
 * @param page The URL of the page.
 */
export function collectNodes(
  entries: Merged["jsonLd"],
  urls: UrlPolicy,
  { siteName, locale }: PageSummary,
  page = "",
): Nodes {
  const collection: Collection = {
    graph: new Map(),
    roles: {},
    ids: new Map([WEBPAGE, TRAIL, MAIN].map((id) => [id, page + id])),
    urls,
    locale,
    page,
  };
  const { graph, roles } = collection;
  const owner = findOwner(entries, siteName);
  let mainLayer: Layer | undefined;

  for (const { item, layer } of entries) {
    const mayBeOwner = item === owner || (roles[OWNER] && isOrganization(item));
    const role = mayBeOwner ? OWNER : roleOf(item, layer.route);
    // Skip a page node that has only a type, such as a layout's bare CollectionPage.
    if (!role && hasType(item, "Page") && Object.keys(item).length === 1) continue;

    const { node, id } = placeNode(item, layer, role, collection);
    const key = id ?? (hasType(item, "FAQPage") ? "FAQPage" : JSON.stringify(item));
    const earlier = graph.get(key);
    graph.set(key, earlier ? combine(earlier, node) : node);
    if (role) roles[role] ??= key;

    // The main entity is the first new node in the page's deepest layer, not counting the WebSite,
    // WebPage, BreadcrumbList and the site's owner.
    const isFrame = (role && role !== OWNER) || key === roles[OWNER] || key === roles[WEBPAGE];
    if (!layer.route.isAncestor && layer !== mainLayer && !isFrame && (id || !earlier)) {
      roles[MAIN] = key;
      mainLayer = layer;
    }
  }
  return { graph, roles };
}

interface Collection extends Nodes {
  /**
   * The absolute form of each `#id` seen so far, so that a child's `#product` means the node that
   * its layout defined.
   */
  ids: Map<string, string>;
  urls: UrlPolicy;
  locale: string | undefined;
  /** The URL of the page, or `""`. */
  page: string;
}

/** A copy of a node with absolute URLs, and its absolute id if it has or gets one. */
function placeNode(
  item: JsonObject,
  layer: Layer,
  role: Role | undefined,
  collection: Collection,
): { node: JsonObject; id: string | undefined } {
  const { graph, roles, ids, urls, locale, page } = collection;
  const isOfPage = !layer.route.isAncestor || role === WEBPAGE || role === TRAIL;
  const base = isOfPage ? page : (urls.route(layer.route.path ?? "") ?? page);
  const givenId = typeof item["@id"] === "string" ? item["@id"] : "";
  // The builders copy their default id into `@index`, which tells it from an id that the author
  // chose.
  const isDefaultId = givenId !== "" && givenId === item["@index"];
  // A product's offer repeats the config's `url`, which may be the raw request URL, so the resolved
  // URL replaces it.
  const offerUrl = isDefaultId && givenId === "#product" ? layer.fields.url : undefined;

  function absolute(value: string, key = "@id"): string {
    if (key === "url" && value === offerUrl && base) return base;
    const known = key === "@id" ? ids.get(value) : undefined;
    return known ?? absoluteProperty(value, key, urls, base, locale);
  }

  /**
   * The ids that the node could take. It takes the first that is free, or whose node describes the
   * same thing.
   */
  function openIds(): string[] {
    if (role) return [roles[role] ?? absolute(role)];
    return givenId.startsWith("#") ? [absolute(givenId), base + givenId] : [];
  }

  const node = mapStrings(item, absolute);
  if (item["@index"]) node["@index"] = undefined;
  const id =
    givenId && !isDefaultId
      ? absolute(givenId)
      : openIds().find((open) => isSameThing(graph.get(open) ?? {}, node, isDefaultId));
  if (id && givenId.startsWith("#")) ids.set(givenId, id);
  node["@id"] = givenId || (page && urls.origin) ? id : undefined;
  // `organizationJsonLd` gives the home page as the URL, which is wrong for a brand.
  if (!id && isDefaultId && item.url === "/") node.url = undefined;
  return { node, id };
}
