import { getProductSeo } from "@masthead/seo";
import type { SeoHandle } from "@masthead/seo/remix";
import type { LoaderFunctionArgs } from "@remix-run/node";
import { useLoaderData } from "@remix-run/react";
import { ProductView } from "../components/product-view";
import { find, getProducts, getReviews } from "../data/store.server";

export function loader({ params }: LoaderFunctionArgs) {
  return { product: find(getProducts(params), params.handle), reviews: getReviews(params) };
}

export const handle = {
  seo: [
    ({ data }) => ({
      breadcrumb: { name: data.product.collection.title, url: data.product.collection.url },
    }),
    ({ data }) => getProductSeo(data.product),
  ],
} satisfies SeoHandle<typeof loader>;

export default function Product() {
  return <ProductView {...useLoaderData<typeof loader>()} />;
}
