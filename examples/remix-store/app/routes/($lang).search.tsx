import type { SeoHandle } from "@masthead/seo/remix";
import type { LoaderFunctionArgs } from "@remix-run/node";
import { Form, useLoaderData } from "@remix-run/react";
import { Intro, Tiles } from "../components/tiles";
import { getProducts } from "../data/store.server";
import { useWords, wordsFor } from "../language";

export function loader({ params, request }: LoaderFunctionArgs) {
  const query = new URL(request.url).searchParams.get("q") ?? "";
  return {
    query,
    products: getProducts(params).filter(
      ({ title }) => query && title.toLowerCase().includes(query.toLowerCase()),
    ),
  };
}

export const handle = {
  seo: {
    robots: { noIndex: true },
    title: ({ data, params }) => `${wordsFor(params).search} ${data.query}`,
  },
} satisfies SeoHandle<typeof loader>;

export default function Search() {
  const { query, products } = useLoaderData<typeof loader>();
  const { search, results } = useWords();
  return (
    <>
      <Intro title={search} text={query && `${products.length} ${results}`} />
      <Form>
        <input type="search" name="q" defaultValue={query} aria-label={search} />{" "}
        <button>{search}</button>
      </Form>
      <Tiles items={products} />
    </>
  );
}
