import type { Article } from "schema-dts";
import type { Many, Maybe } from "../../model/config/seo-config.js";
import { list } from "../../model/values.js";
import { givenMoment } from "./given.js";
import { defaultId, node, party, type Only, type Party } from "./node.js";

/** @inline */
export type ArticleType = "Article" | "BlogPosting" | "NewsArticle";

/** The fields that `articleJsonLd` takes. */
export interface ArticleJsonLdInput {
  /** The article's title. */
  headline: Maybe<string>;
  /** The URLs of the article's images. */
  image?: Many<string>;
  /** The article's authors. */
  author?: Many<Party>;
  /** Keywords for the article. */
  keywords?: Many<string>;
  /** The node's schema.org type. @default "Article" */
  type?: Maybe<ArticleType>;
  /** A short summary of the article. */
  description?: Maybe<string>;
  /** When the article was first published. */
  datePublished?: Maybe<Date | string>;
  /** When the article last changed. */
  dateModified?: Maybe<Date | string>;
  /** The section of the site that the article is in. */
  articleSection?: Maybe<string>;
  /** `false` marks an article behind a paywall. */
  isAccessibleForFree?: Maybe<boolean>;
}

/**
 * Builds an Article, BlogPosting or NewsArticle node for a config's `jsonLd`. `getArticleSeo` calls
 * it for you.
 */
export function articleJsonLd({ type, ...input }: ArticleJsonLdInput): Only<Article, "Article"> {
  return node(type ?? "Article", {
    ...defaultId("#article"),
    ...input,
    image: list(input.image),
    author: list(input.author).flatMap((author) => party("Person", author) ?? []),
    keywords: list(input.keywords),
    datePublished: givenMoment(input.datePublished, "datePublished"),
    dateModified: givenMoment(input.dateModified, "dateModified"),
  });
}
