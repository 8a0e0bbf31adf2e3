import { articleJsonLd, type ArticleJsonLdInput } from "./json-ld/article.js";
import { givenFlag, givenMoment } from "./json-ld/given.js";
import type { Party } from "./json-ld/node.js";
import type { Many, Maybe, SeoConfig } from "../model/config/seo-config.js";
import { quietly } from "../model/problems/scope.js";
import { fields, list, text } from "../model/values.js";
import { plainTitle } from "./plain-text.js";
import { isResource, readResource, type Resource } from "./resource.js";

export interface ArticleInput extends Resource {
  /** @default "Article" */
  schemaType?: ArticleJsonLdInput["type"];
  /** With no `description`, the first of these that has text is used. */
  excerpt?: Maybe<string>;
  excerptHtml?: Maybe<string>;
  summary?: unknown;
  content?: Maybe<string>;
  contentHtml?: Maybe<string>;
  publishedAt?: Maybe<Date | string>;
  updatedAt?: Maybe<Date | string>;
  /** Front matter's name for `publishedAt`. */
  date?: unknown;
  /** Front matter's names for `updatedAt`. */
  lastmod?: unknown;
  updated?: unknown;
  author?: Many<Party>;
  /** Front matter's name for `author`. */
  authors?: unknown;
  /** Shopify's name for `author`. */
  authorV2?: Maybe<Party>;
  section?: Maybe<string>;
  tags?: Many<string>;
  /** `false` behind a paywall. */
  isAccessibleForFree?: Maybe<boolean>;
  /** Its id in a feed, which must never change. @default its canonical URL */
  guid?: Maybe<string | number>;
}

/**
 * An article's title, description, Open Graph, JSON-LD, breadcrumb and card.
 * @example seo: ({ data }) => getArticleSeo(data.article)
 */
export function getArticleSeo(article: Maybe<ArticleInput>): SeoConfig {
  if (!isResource(article, "getArticleSeo")) return {};
  const { excerpt, excerptHtml, content, contentHtml, section } = article;
  const [publishedAt, publishedTime] = dateOf(article, ["publishedAt", "date"]);
  const [updatedAt, modifiedTime] = dateOf(article, ["updatedAt", "lastmod", "updated"]);
  const { config, name, description, images } = readResource(article, [
    [excerpt, excerptHtml],
    [article.summary],
    [content, contentHtml],
  ]);
  const authors = list(article.authorV2 ?? article.author ?? article.authors).map((author) => ({
    type: fields(author).type ?? fields(author)["@type"],
    name: plainTitle(fields(author).name ?? author),
    url: text(fields(author).url),
  }));
  const tags = list(article.tags);
  const isAccessibleForFree = givenFlag(article.isAccessibleForFree, "isAccessibleForFree");

  return {
    ...config,
    openGraph: {
      type: "article",
      publishedTime,
      modifiedTime,
      author: list(authors.map(({ name, url }) => url ?? name)),
      section,
      tag: tags,
    },
    // Its dates have been reported under the author's names for them.
    jsonLd: quietly(() =>
      articleJsonLd({
        type: article.schemaType,
        headline: name,
        description,
        image: images,
        author: authors,
        datePublished: publishedAt,
        dateModified: updatedAt,
        articleSection: section,
        keywords: tags,
        isAccessibleForFree,
      }),
    ),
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

/** The first of `names` that is given: in ISO 8601, and as Open Graph takes it, where `null` clears. */
function dateOf(
  article: ArticleInput,
  names: [keyof ArticleInput, ...Array<keyof ArticleInput>],
): [iso: string | undefined, given: Maybe<Date | string>] {
  const name = names.find((key) => article[key] != null) ?? names[0];
  const value = article[name];
  const iso = givenMoment(value, name);
  return [iso, iso || value === null ? (value as Maybe<Date | string>) : undefined];
}
