import type { SeoHandle } from "@masthead/seo/remix";
import type { LoaderFunctionArgs } from "@remix-run/node";
import { useLoaderData } from "@remix-run/react";
import { Intro, Tiles } from "../components/tiles";
import { getProducts } from "../data/store.server";
import { useWords, wordsFor } from "../language";

export const loader = ({ params }: LoaderFunctionArgs) =>
  getProducts(params).filter((_, index) => [0, 3, 9, 12, 18, 21, 30, 31].includes(index));

export const handle = {
  seo: ({ params }) => ({ title: wordsFor(params).tagline, media: "/pictures/ember-jumper.jpg" }),
} satisfies SeoHandle;

export default function Home() {
  const { tagline, pitch } = useWords();
  return (
    <>
      <Intro title={tagline} text={pitch} />
      <Tiles items={useLoaderData<typeof loader>()} />
    </>
  );
}
