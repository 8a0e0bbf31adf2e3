import type { BreadcrumbList, ItemList, Organization, WebSite } from "schema-dts";
import type { Many, Maybe } from "../../model/config/seo-config.js";
import { list } from "../../model/values.js";
import { defaultId, node, type Only } from "./node.js";
import { returnPolicy, type Returns } from "./offer.js";

/** The fields that `organizationJsonLd` takes. */
export interface OrganizationInput {
  /** The organisation's name. */
  name: string;
  /** The URLs of the organisation's profiles on other sites. */
  sameAs?: Many<string>;
  /** The URL of the organisation's website. @default the home page */
  url?: Maybe<string>;
  /** The URL of the logo, for which Google asks at least 112×112 pixels. */
  logo?: Maybe<string>;
  /** A description of the organisation. */
  description?: Maybe<string>;
  /** The organisation's email address. */
  email?: Maybe<string>;
  /** The organisation's telephone number. */
  telephone?: Maybe<string>;
  /** The return policy of every product that has none of its own. */
  returns?: Maybe<Returns>;
}

/**
 * Builds the Organization node of the site's owner, which becomes the publisher of the WebSite node
 * and of articles.
 * @example jsonLd: organizationJsonLd({ name: "Northwind", logo: "/logo.png" })
 */
export function organizationJsonLd({
  url,
  sameAs,
  returns,
  ...rest
}: OrganizationInput): Only<Organization, "Organization"> {
  return node("Organization", {
    ...defaultId("/#organization"),
    ...rest,
    url: url ?? "/",
    sameAs: list(sameAs),
    ...(returns && { hasMerchantReturnPolicy: returnPolicy(returns) }),
  });
}

/** The fields that `webSiteJsonLd` takes. */
export interface WebSiteInput {
  /** The site's name. */
  name: string;
  /** The site's URL. @default the home page */
  url?: Maybe<string>;
  /** Another name that the site is known by, such as an abbreviation. */
  alternateName?: Maybe<string>;
  /** A description of the site. */
  description?: Maybe<string>;
}

/** Builds a WebSite node, which merges with the one that `siteName` already gives. */
export function webSiteJsonLd({ url, ...rest }: WebSiteInput): Only<WebSite, "WebSite"> {
  return node("WebSite", { ...defaultId("/#website"), ...rest, url: url ?? "/" });
}

/** One item of a list, or one step of a breadcrumb trail. */
export interface ListEntry {
  /** The item's label. */
  name?: Maybe<string>;
  /** The path or URL of the item's page. */
  url?: Maybe<string>;
}

/** The fields that `itemListJsonLd` takes. */
export interface ItemListInput {
  /** The list's name. */
  name?: Maybe<string>;
  /** The items on this page, in order. */
  items: readonly ListEntry[];
  /** How many items the earlier pages hold, so that positions continue from there. @default 0 */
  offset?: Maybe<number>;
}

/** Builds an ItemList node of the pages that a listing links to. */
export function itemListJsonLd({ name, items, offset }: ItemListInput): Only<ItemList, "ItemList"> {
  return node("ItemList", {
    ...defaultId("#list"),
    name,
    itemListElement: items.map(({ name, url }, index) =>
      node("ListItem", { position: (offset ?? 0) + index + 1, name, url }),
    ),
  });
}

/**
 * Builds a whole BreadcrumbList node, which replaces the trail that the routes' `breadcrumb` fields
 * make. A step whose `url` is `null` is left out, unless it is the last.
 */
export function breadcrumbListJsonLd(
  steps: readonly ListEntry[],
): Only<BreadcrumbList, "BreadcrumbList"> {
  // Only the last step, which is the page itself, may do without a URL.
  const pages = steps.filter(({ url }, index) => url !== null || index === steps.length - 1);
  return node("BreadcrumbList", {
    ...defaultId("#breadcrumb"),
    itemListElement: pages.map(({ name, url }, index) =>
      node("ListItem", { position: index + 1, name, item: url }),
    ),
  });
}
