import type { Storefront } from "@shopify/hydrogen";

const QUERY = `query Product($handle: String!) {
  product(handle: $handle) { title featuredImage { url } priceRange { minVariantPrice { amount currencyCode } } }
}`;

export async function getProduct(handle: string, { storefront }: { storefront: Storefront }) {
  return (await storefront.query(QUERY, { variables: { handle } })).product;
}
