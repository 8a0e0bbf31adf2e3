import { articleJsonLd, type ArticleJsonLdInput } from "./json-ld/article.js";
import { givenDate } from "./json-ld/given.js";
import type { Party } from "./json-ld/node.js";
import type { Many, Maybe, SeoConfig } from "../model/config/seo-config.js";
import { fields, list, text } from "../model/values.js";
import { plainTitle } from "./plain-text.js";
import { isResource, readResource, type Resource } from "./resource.js";

export interface ArticleInput extends Resource {
  /** @default "Article" */
  schemaType?: ArticleJsonLdInput["type"];
  /** With no `description`, the first of these four that has text is used. */
  excerpt?: Maybe<string>;
  excerptHtml?: Maybe<string>;
  content?: Maybe<string>;
  contentHtml?: Maybe<string>;
  publishedAt?: Maybe<Date | string>;
  updatedAt?: Maybe<Date | string>;
  author?: Many<Party>;
  /** Shopify's name for `author`. */
  authorV2?: Maybe<Party>;
  section?: Maybe<string>;
  tags?: Many<string>;
}

/**
 * An article's title, description, Open Graph, JSON-LD, breadcrumb and card.
 * @example seo: ({ data }) => getArticleSeo(data.article)
 */
export function getArticleSeo(article: Maybe<ArticleInput>): SeoConfig {
  if (!isResource(article, "getArticleSeo")) return {};
  const { excerpt, excerptHtml, content, contentHtml, section } = article;
  const publishedAt = givenDate(article.publishedAt, "publishedAt");
  const updatedAt = givenDate(article.updatedAt, "updatedAt");
  const { config, name, description, images } = readResource(article, [
    excerpt,
    excerptHtml,
    content,
    contentHtml,
  ]);
  const authors = list(article.authorV2 ?? article.author).map((author) => ({
    name: plainTitle(fields(author).name ?? author),
    url: text(fields(author).url),
  }));
  const tags = list(article.tags);

  return {
    ...config,
    openGraph: {
      type: "article",
      publishedTime: unlessInvalid(article.publishedAt, publishedAt),
      modifiedTime: unlessInvalid(article.updatedAt, updatedAt),
      author: list(authors.map(({ name, url }) => url ?? name)),
      section,
      tag: tags,
    },
    jsonLd: articleJsonLd({
      type: article.schemaType,
      headline: name,
      description,
      image: images,
      author: authors,
      datePublished: publishedAt,
      dateModified: updatedAt,
      articleSection: section,
      keywords: tags,
    }),
    shareImage: {
      ifEnabled: true,
      template: "article",
      props: {
        author: list(authors.map(({ name }) => name)).join(", "),
        date: publishedAt?.slice(0, 10),
        section: text(section),
      },
    },
  };
}

/** An invalid date has been reported under the author's name for it. `null` stays, since it clears. */
function unlessInvalid<Given>(given: Given, parsed: string | undefined): Given | undefined {
  return parsed || given === null ? given : undefined;
}
