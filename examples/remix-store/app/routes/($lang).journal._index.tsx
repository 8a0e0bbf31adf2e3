import type { LoaderFunctionArgs } from "@remix-run/node";
import { useLoaderData } from "@remix-run/react";
import { Intro, Tiles } from "../components/tiles";
import { getArticles } from "../data/store.server";
import { useWords } from "../language";

export const loader = ({ params }: LoaderFunctionArgs) => getArticles(params);

export default function Articles() {
  const { journal, journalPitch } = useWords();
  return (
    <>
      <Intro title={journal} text={journalPitch} />
      <Tiles items={useLoaderData<typeof loader>()} />
    </>
  );
}
