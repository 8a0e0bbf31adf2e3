import { articleJsonLd, type ArticleType } from "./json-ld/article.js";
import { givenFlag, givenMoment } from "./json-ld/given.js";
import type { Party } from "./json-ld/node.js";
import type { Many, Maybe, SeoConfig } from "../model/config/seo-config.js";
import { quietly } from "../model/problems/scope.js";
import { fields, list, text } from "../model/values.js";
import { plainTitle } from "./plain-text.js";
import { isResource, readResource, type Resource } from "./resource.js";

/**
 * An article, as `getArticleSeo` and `createFeed` take it. A Storefront API article or a Markdown
 * file's front matter works as it comes.
 */
export interface ArticleInput extends Resource {
  /** The article's type in JSON-LD. @default "Article" */
  schemaType?: Maybe<ArticleType>;
  /**
   * A short summary. The description comes from the first of `description`, `excerpt`, `summary`
   * and `content` that has text.
   */
  excerpt?: Maybe<string>;
  /** The excerpt as HTML, which is used when `excerpt` is empty. */
  excerptHtml?: Maybe<string>;
  /** Front matter's name for `excerpt`. */
  summary?: unknown;
  /**
   * The article's body, as text, Markdown or HTML. A feed carries it if it is HTML and there is no
   * `contentHtml`.
   */
  content?: Maybe<string>;
  /** The article's body as HTML, which a feed carries as the full text. */
  contentHtml?: Maybe<string>;
  /** When the article was first published. */
  publishedAt?: Maybe<Date | string>;
  /** When the article last changed. */
  updatedAt?: Maybe<Date | string>;
  /** Front matter's name for `publishedAt`, which is read if that is missing. */
  date?: unknown;
  /** Front matter's name for `updatedAt`, which is read if that is missing. */
  lastmod?: unknown;
  /** Another name for `updatedAt`, which is read if that and `lastmod` are missing. */
  updated?: unknown;
  /** The article's authors. */
  author?: Many<Party>;
  /** Front matter's name for `author`, which is read if that is missing. */
  authors?: unknown;
  /** Shopify's name for `author`. It is used in place of `author` if both are given. */
  authorV2?: Maybe<Party>;
  /** The section of the site that the article is in, which its card shows as a label. */
  section?: Maybe<string>;
  /** Keywords for Open Graph and JSON-LD, which a feed lists as categories. */
  tags?: Many<string>;
  /**
   * `false` marks an article behind a paywall in JSON-LD, and a feed then carries only its summary.
   */
  isAccessibleForFree?: Maybe<boolean>;
  /** The article's id in a feed, which must never change. @default its canonical URL */
  guid?: Maybe<string | number>;
}

/**
 * Turns an article into a config with its title, description, image, Open Graph tags, JSON-LD,
 * breadcrumb and card. The card is drawn only if the site has `shareImage` on.
 * @example
 * export const handle = {
 *   seo: ({ loaderData }) => getArticleSeo(loaderData.article),
 * } satisfies SeoRouteHandle<Route.ComponentProps>;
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
    // `dateOf` has already reported any bad date, under the field name that the author used.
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

/**
 * Reads the first of the fields `names` that has a value. Returns it in ISO 8601, and also as given
 * for Open Graph, where `null` clears a parent's date.
 */
function dateOf(
  article: ArticleInput,
  names: [keyof ArticleInput, ...Array<keyof ArticleInput>],
): [iso: string | undefined, given: Maybe<Date | string>] {
  const name = names.find((key) => article[key] != null) ?? names[0];
  const value = article[name];
  const iso = givenMoment(value, name);
  return [iso, iso || value === null ? (value as Maybe<Date | string>) : undefined];
}
