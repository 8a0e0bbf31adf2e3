import { report } from "../model/problems/report.js";
import { list, text } from "../model/values.js";
import { VARIES_BY } from "./json-ld/product.js";
import type { ProductInput, ProductVariant } from "./product-input.js";
import { unwrap } from "./resource.js";

type Query = Record<string, string>;

/** More would add nothing to a search result, and push the page towards the 2 MB that Googlebot reads. */
const MAX_VARIANTS = 200;

interface Variants {
  variants: ProductVariant[];
  selected?: ProductVariant;
  /** The selected variant has options, and no list says that it is the only one. */
  isOneOfMany?: boolean;
}

export function readVariants(product: ProductInput): Variants {
  const listed = unwrap(product.variants ?? product.adjacentVariants);
  const given = product.selectedVariant ?? product.selectedOrFirstAvailableVariant;
  if (!given) return { variants: listed };
  const at = listed.findIndex((variant) => isSame(variant, given));
  // Each of the two may have been queried for other fields.
  const selected = { ...listed[at], ...given };
  if (at >= 0) listed[at] = selected;
  // A query may list fewer variants than there are, and miss the one that the page shows.
  const isMissed = at < 0 && !!(given.id ?? given.sku ?? given.selectedOptions);
  return {
    variants: isMissed ? [selected, ...listed] : listed,
    selected,
    // "Default Title" is the option that Shopify gives a product with no options.
    isOneOfMany:
      listed.length === 0 &&
      list(given.selectedOptions).some(({ value }) => value !== "Default Title"),
  };
}

/** The variants that JSON-LD lists. The one that the page shows is always among them. */
export function withinLimit(variants: ProductVariant[], shown?: ProductVariant): ProductVariant[] {
  if (variants.length <= MAX_VARIANTS) return variants;
  report("tooMany", "variants", MAX_VARIANTS);
  const first = variants.slice(0, MAX_VARIANTS);
  return !shown || first.includes(shown) ? first : [...first.slice(0, -1), shown];
}

/** The parameters that are the same in every variant's URL, and so select none. Nothing for a lone variant. */
export function commonParams(variants: ProductVariant[]): URLSearchParams | undefined {
  const [first, ...others] = variants;
  if (!first || others.length === 0) return;
  return new URLSearchParams(
    [...paramsOf(first)].filter(([name, value]) =>
      others.every((other) => paramsOf(other).get(name) === value),
    ),
  );
}

function isSame(a: ProductVariant, b: ProductVariant): boolean {
  if (a.id != null && b.id != null) return a.id === b.id;
  if (a.selectedOptions?.length && b.selectedOptions?.length)
    return JSON.stringify(optionsOf(a)) === JSON.stringify(optionsOf(b));
  return a === b || (!!a.sku && a.sku === b.sku);
}

/** The URL that selects a variant. One on the product's own page is relative to the canonical. */
export function variantUrl(
  product: ProductInput,
  variant: ProductVariant,
  common?: URLSearchParams,
): string | undefined {
  const url = text(variant.url);
  const page = (href?: string): unknown => href?.split(/[?#]/)[0];
  if (url && !(isAbsolute(url) && page(url) === page(text(product.url)))) return url;
  const query = `${new URLSearchParams(variantQueries(variant, common)[0])}`;
  return query ? `?${query}` : url;
}

/** The queries that may select a variant, best first. */
export function variantQueries(variant: ProductVariant, common?: URLSearchParams): Query[] {
  const ids = list([shortId(variant.id), text(variant.sku)]);
  const options = optionsOf(variant);
  if (!variant.url)
    return [options, ...ids.map((id) => ({ variant: id }))].filter(
      (query) => Object.keys(query).length > 0,
    );

  // A variant URL built from the request's URL also holds the visitor's parameters. Those are the
  // same in every variant's URL, and are left out.
  const own = [...ids, ...Object.values(options), ...VARIES_BY.map((key) => variant[key])];
  const isCopied = ([name, value]: [string, string]): boolean =>
    !own.some((known) => text(known)?.toLowerCase() === value.toLowerCase()) &&
    (common ? common.get(name) === value : isAbsolute(`${variant.url}`));
  return [Object.fromEntries([...paramsOf(variant)].filter((pair) => !isCopied(pair)))];
}

function isAbsolute(url: string): boolean {
  return /^https?:\/\//i.test(url);
}

function paramsOf({ url }: ProductVariant): URLSearchParams {
  return new URLSearchParams(/\?[^#]*/.exec(text(url) ?? "")?.[0]);
}

function optionsOf({ selectedOptions }: ProductVariant): Query {
  return Object.fromEntries(list(selectedOptions).map(({ name, value }) => [name, `${value}`]));
}

/** `gid://shopify/Product/7` gives `7`. */
export function shortId(id: unknown): string | undefined {
  return text(id)?.replace(/^gid:.*\//, "");
}
