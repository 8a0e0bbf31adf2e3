import { createFeed } from "@masthead/seo/feeds";
import type { LoaderFunctionArgs } from "@remix-run/node";
import { getArticles, notFound } from "../data/store.server";
import { languageOf, localise, wordsFor } from "../language";
import { site } from "../site";

export function loader(args: LoaderFunctionArgs) {
  const language = languageOf(args.params);
  if (args.params.lang && language === "en") notFound();
  return createFeed({
    ...site,
    description: wordsFor(args.params).journalPitch,
    link: localise("/journal", language),
    locale: language,
    articles: getArticles(args.params),
  })(args);
}
