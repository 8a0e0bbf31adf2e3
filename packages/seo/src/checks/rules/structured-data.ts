import * as z from "zod/mini";
import { first, jsonLdBlocks, type PageFacts } from "../document/page-facts.js";
import { fields, isObject, list, text, type Fields } from "../../model/values.js";
import { quote, type PageRule } from "./rule.js";

function has(value: unknown): boolean {
  return list(value).some((item) => item !== "");
}

/** Needs one of `names`. */
function needs(...names: string[]): z.core.$ZodCheck<Fields> {
  return z.refine<Fields>((node) => names.some((name) => has(node[name])), names.join(" or "));
}

function shape(...checks: Array<z.core.$ZodCheck<Fields>>): z.ZodMiniType {
  return z.looseObject({}).check(...checks);
}

function priceOf(offer: Fields): unknown {
  return offer.price ?? fields(list(offer.priceSpecification)[0]).price;
}

const isNumber = (value: unknown): boolean => /^\d+(\.\d+)?$/.test(text(value) ?? "");
const steps = (node: Fields): Fields[] => list(node.itemListElement).map(fields);

/** What Google requires for each rich result. */
const REQUIRED = new Map<unknown, z.ZodMiniType>([
  ["Product", shape(needs("name"), needs("offers", "review", "aggregateRating"))],
  [
    "ProductGroup",
    shape(
      needs("name"),
      z.refine(
        (node) =>
          has(node.productGroupID) ||
          list(node.hasVariant).every((variant) => has(fields(variant).inProductGroupWithID)),
        "productGroupID",
      ),
    ),
  ],
  ["Offer", shape(z.refine((node) => isNumber(priceOf(node)), "a price that is a plain number"))],
  ["AggregateOffer", shape(needs("lowPrice"), needs("priceCurrency"))],
  ["AggregateRating", shape(needs("ratingValue"), needs("ratingCount", "reviewCount"))],
  ["WebSite", shape(needs("name"), needs("url"))],
  [
    "BreadcrumbList",
    shape(
      z.refine((node) => steps(node).length > 1, "at least two items"),
      z.refine(
        (node) =>
          steps(node).every(
            (step) => has(step.position) && has(step.name ?? fields(step.item).name),
          ),
        "a position and a name on each item",
      ),
      z.refine(
        (node) =>
          steps(node)
            .slice(0, -1)
            .every((step) => has(step.item)),
        "an address on each item but the last",
      ),
    ),
  ],
]);

/** Under these a node is the page's subject. Elsewhere, as under `itemReviewed`, it is only mentioned. */
const SUBJECT_KEYS = [
  "@graph",
  "mainEntity",
  "hasVariant",
  "offers",
  "aggregateRating",
  "breadcrumb",
];
const MAX_DEPTH = 20;

/** The nodes that Google would validate, with those of one `@id` put together. */
function nodesOf(page: PageFacts): Fields[] {
  const nodes = new Map<unknown, Fields>();
  function visit(value: unknown, depth: number): void {
    for (const node of depth < MAX_DEPTH ? list(value).filter(isObject) : []) {
      const key = node["@id"] ?? node;
      nodes.set(key, { ...nodes.get(key), ...node });
      for (const name of SUBJECT_KEYS) visit(node[name], depth + 1);
    }
  }
  for (const { data } of jsonLdBlocks(page)) visit(data, 0);
  return [...nodes.values()];
}

function typesOf(node: Fields): string[] {
  return list(node["@type"]).flatMap((type) =>
    typeof type === "string" ? type.replace(/^https?:\/\/schema\.org\//, "") : [],
  );
}

export const STRUCTURED_DATA_RULES: PageRule[] = [
  {
    id: "json-ld-syntax",
    severity: "error",
    check: (page) =>
      jsonLdBlocks(page).flatMap(({ error }) =>
        error
          ? `A JSON-LD block does not parse: ${error}. Write it with JSON.stringify, not by hand.`
          : [],
      ),
  },
  {
    id: "json-ld-incomplete",
    severity: "error",
    check: (page) =>
      nodesOf(page).flatMap((node) =>
        typesOf(node).flatMap((type) => {
          const issues = REQUIRED.get(type)?.safeParse(node).error?.issues;
          return issues
            ? `Google requires the ${type} in JSON-LD to have ${issues.map(({ message }) => message).join(", and ")}. Add it.`
            : [];
        }),
      ),
  },
  {
    id: "price-mismatch",
    severity: "error",
    check(page) {
      const price = first(page, "product:price:amount") ?? first(page, "og:price:amount");
      const currency = first(page, "product:price:currency") ?? first(page, "og:price:currency");
      if (!isNumber(price)) return;
      const offers = nodesOf(page).filter(
        (node) =>
          typesOf(node).some((type) => type.endsWith("Offer")) &&
          isNumber(priceOf(node) ?? node.lowPrice),
      );
      const agrees = offers.some(
        (offer) =>
          (!currency ||
            typeof offer.priceCurrency !== "string" ||
            offer.priceCurrency.toUpperCase() === currency.toUpperCase()) &&
          Number(price) >= Number(offer.lowPrice ?? priceOf(offer)) &&
          Number(price) <= Number(offer.highPrice ?? priceOf(offer) ?? Infinity),
      );
      return (
        offers.length > 0 &&
        !agrees &&
        `Open Graph says ${quote(`${price} ${currency ?? ""}`.trim())}, and no offer in JSON-LD has that price. Write both from the same data.`
      );
    },
  },
];
