import { list } from "../../../model/values.js";
import type { JsonObject, LayerRoute } from "../../read/layer.js";
import { ORGANIZATION_ENDINGS } from "../../standards/schema-org.js";

// The roles of the nodes that every page's graph can have. Each value is also the node's default
// `@id`.
export const WEBSITE = "/#website";
export const OWNER = "/#organization";
export const WEBPAGE = "#webpage";
export const TRAIL = "#breadcrumb";
export const MAIN = "#main";

export type Role = typeof WEBSITE | typeof OWNER | typeof WEBPAGE | typeof TRAIL | typeof MAIN;

/** Whether one of a node's types ends in one of `endings`. */
export function hasType(node: JsonObject | undefined, ...endings: string[]): boolean {
  for (const type of list(node?.["@type"]))
    for (const ending of endings)
      if (typeof type === "string" && type.endsWith(ending)) return true;
  return false;
}

/** The role that a node's type and place suit it for. The first such node gets it. */
export function roleOf(node: JsonObject, { isAncestor }: LayerRoute): Role | undefined {
  if (hasType(node, "WebSite")) return WEBSITE;
  if (hasType(node, "BreadcrumbList")) return TRAIL;
  // A layout's CollectionPage describes the layout's own URL, not this page. Its FAQPage does apply
  // here, since the layout renders on this page too.
  if (isAncestor ? node["@type"] === "WebPage" || hasType(node, "FAQPage") : hasType(node, "Page"))
    return WEBPAGE;
}

/**
 * Finds the node for the site's owner in the root, a layout or the home page, and prefers an
 * organisation to a person. An organisation on any other page is taken for a brand or a partner,
 * unless it has the site's name or none.
 */
export function findOwner(
  nodes: ReadonlyArray<{ item: JsonObject; layer: { route: LayerRoute } }>,
  siteName?: string,
): JsonObject | undefined {
  const candidates = nodes
    .filter(
      ({ item, layer }) =>
        !layer.route.isLeaf || (isOrganization(item) && (item.name ?? siteName) === siteName),
    )
    .map(({ item }) => item);
  return candidates.find(isOrganization) ?? candidates.find((node) => hasType(node, "Person"));
}

export function isOrganization(node: JsonObject): boolean {
  return node["@id"] === OWNER || hasType(node, ...ORGANIZATION_ENDINGS);
}
