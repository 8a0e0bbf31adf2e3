import { getArticleSeo } from "@masthead/seo";
import type { SeoHandle } from "@masthead/seo/remix";
import type { LoaderFunctionArgs } from "@remix-run/node";
import { useLoaderData } from "@remix-run/react";
import { find, getArticles } from "../data/store.server";

export const loader = ({ params }: LoaderFunctionArgs) => ({
  article: find(getArticles(params), params.slug),
});

export const handle = {
  seo: ({ data }) => getArticleSeo(data.article),
} satisfies SeoHandle<typeof loader>;

export default function Article() {
  const { title, description, content, image, publishedAt } =
    useLoaderData<typeof loader>().article;
  return (
    <article className="split">
      <img src={image.url} alt={image.altText} width={image.width} height={image.height} />
      <div>
        <h1>{title}</h1>
        <small>{publishedAt.slice(0, 10)}</small>
        <p>
          <b>{description}</b>
        </p>
        <p>{content}</p>
      </div>
    </article>
  );
}
