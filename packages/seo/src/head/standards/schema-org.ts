/** The properties whose text is a URL, besides those that end in `Url`. */
const URL_PROPERTIES = ["@id", "url", "image", "logo", "item", "sameAs", "mainEntityOfPage"];

export function isUrlProperty(name: string): boolean {
  return URL_PROPERTIES.includes(name) || name.endsWith("Url");
}

/** The properties whose text is a URL with `{placeholders}`. */
export const TEMPLATE_PROPERTIES: readonly string[] = ["target", "urlTemplate"];

/** How the names of Organization's subtypes end, such as `ClothingStore`. */
export const ORGANIZATION_ENDINGS: readonly string[] =
  "Organization Corporation Business Store Shop Marketplace Agency Company Restaurant Bakery Brewery Winery Florist Pharmacy Dentist Clinic Salon Hotel School University NGO Club".split(
    " ",
  );

/** The types that say less about a node than their subtypes do. */
export const GENERAL_TYPES: readonly string[] = ["Organization", "WebPage", "Product", "Article"];

/** Two nodes that differ in one of these are two things. */
export const IDENTIFYING_PROPERTIES: readonly string[] = [
  "name",
  "headline",
  "sku",
  "itemListElement",
];
