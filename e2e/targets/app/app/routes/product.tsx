import { getProductSeo } from "@masthead/seo";
import type { SeoHandle } from "@masthead/seo/react-router";
import { getProduct } from "~/catalogue.server";

export async function loader({ params, context }: { params: { handle: string }; context: never }) {
  return { product: await getProduct(params.handle, context) };
}

export const handle = {
  seo: ({ loaderData }) => getProductSeo(loaderData.product),
} satisfies SeoHandle<typeof loader>;

export default function Product() {
  return <h1>Product</h1>;
}
