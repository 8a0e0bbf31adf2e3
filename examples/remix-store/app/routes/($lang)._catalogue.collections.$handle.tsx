import { getCollectionSeo } from "@masthead/seo";
import type { SeoHandle } from "@masthead/seo/remix";
import type { LoaderFunctionArgs } from "@remix-run/node";
import { Link, useLoaderData } from "@remix-run/react";
import { Intro, Tiles } from "../components/tiles";
import { getCollectionPage } from "../data/store.server";

export function loader({ params, request }: LoaderFunctionArgs) {
  return {
    collection: getCollectionPage(
      params,
      Number(new URL(request.url).searchParams.get("page") ?? 1),
    ),
  };
}

export const handle = {
  seo: ({ data }) => getCollectionSeo(data.collection),
} satisfies SeoHandle<typeof loader>;

export default function Collection() {
  const { title, description, products, page, pages } = useLoaderData<typeof loader>().collection;
  return (
    <>
      <Intro title={title} text={description} />
      <Tiles items={products} />
      <nav className="pills">
        {page > 1 && <Link to={`?page=${page - 1}`}>← Page {page - 1}</Link>}
        {page < pages && <Link to={`?page=${page + 1}`}>Page {page + 1} →</Link>}
      </nav>
    </>
  );
}
