import { fields, isObject, list, text, type Fields } from "../../model/values.js";
import type { Subject } from "../document/json-ld.js";

// What Google asks of each rich result.

/** One requirement. Returns the name of what the node lacks, or false if it is met. */
export type Need = (node: Fields, subject: Subject) => string | false;

export function has(value: unknown): boolean {
  return list(value).some((item) => typeof item !== "string" || item.trim() !== "");
}

function oneOf(...names: string[]): Need {
  return (node) => !names.some((name) => has(node[name])) && names.join(" or ");
}

export function isNumber(value: unknown): boolean {
  return /^\d+(\.\d+)?$/.test(text(value) ?? "");
}

/**
 * The offer's fields, with the price that a shopper pays. If the offer has no `price`, that comes
 * from the first `priceSpecification` that is not a list price or a members' price.
 */
export function activePrice(offer: Fields): Fields {
  const specification = list(offer.priceSpecification)
    .map(fields)
    .find(
      ({ priceType, validForMemberTier }) =>
        !validForMemberTier && !/Strikethrough|ListPrice|MSRP/.test(text(priceType) ?? ""),
    );
  return has(offer.price) ? offer : { ...offer, ...specification };
}

export function isProductOffer({ parent, property }: Subject): boolean {
  return property === "offers" && !!parent?.types.some((type) => /^Product(Group)?$/.test(type));
}

/** Whether a node only points to a variant on another page, with a URL and no name. */
export function isReference({ node, property }: Subject): boolean {
  return property === "hasVariant" && has(node.url) && !has(node.name);
}

export function steps(node: Fields): Fields[] {
  return list(node.itemListElement).flat().map(fields);
}

/** The properties that Google requires for a rich result, by schema.org type. */
export const REQUIRED: ReadonlyMap<string, Need[]> = new Map<string, Need[]>([
  ["Product", [oneOf("name"), oneOf("offers", "review", "aggregateRating")]],
  [
    "ProductGroup",
    [
      oneOf("name"),
      (node) =>
        !has(node.productGroupID) &&
        !list(node.hasVariant).every((variant) => has(fields(variant).inProductGroupWithID)) &&
        "productGroupID",
    ],
  ],
  [
    "Offer",
    [
      (node, subject) =>
        isProductOffer(subject) &&
        !isNumber(activePrice(node).price) &&
        "a price that is a plain number",
    ],
  ],
  [
    "AggregateOffer",
    [oneOf("lowPrice", "price"), oneOf("priceCurrency")].map(
      (need): Need =>
        (node, subject) =>
          isProductOffer(subject) && need(node, subject),
    ),
  ],
  ["AggregateRating", [oneOf("ratingValue"), oneOf("ratingCount", "reviewCount")]],
  ["Recipe", [oneOf("name"), oneOf("image")]],
  ["Event", [oneOf("name"), oneOf("startDate"), oneOf("location")]],
  ["VideoObject", [oneOf("name"), oneOf("thumbnailUrl", "thumbnail"), oneOf("uploadDate")]],
  [
    "JobPosting",
    ["title", "description", "datePosted", "hiringOrganization"].map((name) => oneOf(name)),
  ],
  [
    "BreadcrumbList",
    [
      (node) =>
        // A step that is only an `@id` reference has its name in another node.
        !steps(node).every(({ position, name, item, ...rest }) =>
          !rest["@type"] && !item ? true : has(position) && (has(name) || has(fields(item).name)),
        ) && "a position and a name on each item",
      (node) =>
        !steps(node)
          .slice(0, -1)
          .every((step) => has(step.item) || !step["@type"]) && "a URL on each item but the last",
    ],
  ],
]);

/** Other types that give a rich result, and so matter when they are misspelled. */
export const OTHER_TYPES: readonly string[] = [
  "Article",
  "NewsArticle",
  "BlogPosting",
  "Organization",
  "LocalBusiness",
  "WebSite",
  "Review",
  "FAQPage",
];

/** Why Google would reject a rating whose properties are all there. */
export function ratingProblem(node: Fields): string | undefined {
  const number = (value: unknown): number =>
    Number(text(isObject(value) ? undefined : value)?.replace(",", ".") ?? NaN);
  const [value, best = NaN, worst = NaN] = [
    node.ratingValue,
    node.bestRating ?? 5,
    node.worstRating ?? 1,
  ].map(number);
  const counts = [node.ratingCount, node.reviewCount].filter(has).map(number);
  if (counts[0] !== undefined && counts.every((count) => count <= 0))
    return "is based on 0 reviews";
  if (Number(value) > best || Number(value) < worst)
    return `is ${value}, outside ${worst} to ${best}`;
}
