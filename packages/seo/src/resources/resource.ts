import type { Maybe, Media, SeoConfig } from "../model/config/seo-config.js";
import { report } from "../model/problems/report.js";
import { fields, isObject, isRecord, list, text } from "../model/values.js";
import { htmlText, markdownText, plainText, plainTitle, shorten } from "./plain-text.js";

/** A list, or a GraphQL connection with `nodes` or `edges`. @summaryOnly */
export type Listed<T> = Maybe<
  | ReadonlyArray<Maybe<T>>
  | {
      nodes?: Maybe<ReadonlyArray<Maybe<T>>>;
      edges?: Maybe<ReadonlyArray<Maybe<{ node?: Maybe<T> }>>>;
    }
>;

/**
 * A URL, or an object with the `url`, `width`, `height` and `altText` of {@link Media}. `src` and
 * `alt` work as other names for `url` and `altText`.
 * @summaryOnly
 */
export type ImageInput =
  string | (Omit<Media, "type"> & { src?: Maybe<string>; alt?: Maybe<string> });

/** The fields that products, collections and articles share. */
export interface Resource {
  /**
   * The name of the product, collection or article, for the page's title, JSON-LD, breadcrumb and
   * card.
   */
  title?: Maybe<string>;
  /** Another name for `title`. */
  name?: Maybe<string>;
  /**
   * The description, as text, Markdown or HTML. The page gets it as plain text, cut at a word to
   * 160 characters.
   */
  description?: Maybe<string>;
  /** The description as HTML, which is used when `description` is empty. */
  descriptionHtml?: Maybe<string>;
  /** Wording for search results and link previews. */
  seo?: Maybe<{
    /**
     * The page's title, in place of `title`. The breadcrumb and the name in JSON-LD keep `title`.
     */
    title?: Maybe<string>;
    /** The page's description, in place of `description`. */
    description?: Maybe<string>;
  }>;
  /** The page's canonical path or URL, with any language prefix. @default the current location */
  url?: Maybe<string>;
  /** The main image. */
  image?: Maybe<ImageInput>;
  /** Shopify's name for the main image. It comes before `image`. */
  featuredImage?: Maybe<ImageInput>;
  /** Further images. JSON-LD lists them all, and the page shares only the first image. */
  images?: Listed<ImageInput>;
  /**
   * Shopify's `media`, from which each item's `image` or else its `previewImage` is read. Any other
   * shape is ignored.
   */
  media?: unknown;
}

const MAX_DESCRIPTION = 160;

/** Deferred data is a promise, whose fields are all missing. */
export function isResource<T extends Resource>(value: Maybe<T>, caller: string): value is T {
  if (isRecord(value)) return true;
  report("object", `${caller}'s argument`, value);
  return false;
}

export function unwrap<T>(value: Listed<T>): T[] {
  const { nodes, edges } = fields(value);
  return list(
    Array.isArray(value) ? value : (nodes ?? list(edges).map((edge) => fields(edge).node)),
  ) as T[];
}

/** The images among `candidates`, each once. */
export function uniqueImages(
  ...candidates: Array<Maybe<ImageInput>>
): Array<Media & { url: string }> {
  const found = new Map<string, Media & { url: string }>();
  for (const candidate of candidates) {
    const image = typeof candidate === "string" ? { url: candidate } : (candidate ?? {});
    const url = text(image.url ?? image.src)?.replace(/^\/\//, "https://");
    if (!url) report("noImageUrl", "image.url", image);
    else if (!found.has(url)) {
      const { width, height } = image;
      found.set(url, {
        type: "image",
        url,
        width,
        height,
        altText: image.altText ?? image.alt,
      });
    }
  }
  return [...found.values()];
}

/** A resource's own images, best first. */
export function imagesOf({ featuredImage, image, images, media }: Resource): ImageInput[] {
  const items = unwrap(media as Listed<Record<string, Maybe<ImageInput>>>);
  return list([
    featuredImage,
    image,
    ...unwrap(images),
    ...items.map((item) => item.image),
    ...items.map((item) => (item.image ? undefined : item.previewImage)),
  ]);
}

/** A field that may hold text or HTML, and its twin that holds HTML, such as `descriptionHtml`. */
type Body = [either: unknown, html?: unknown];

function textOf([either, html]: Body, isShopify: boolean): string | undefined {
  // The field is plain text if its HTML twin is given too, or if it comes from Shopify. Any tags in
  // it are then part of the text.
  const isPlain = (isShopify || !!html) && !/^<[a-z].*<\/\w+>$/i.test(text(either) ?? "");
  const readPlain = isShopify ? plainTitle : markdownText;
  return (isPlain ? readPlain(either) : plainText(either)) ?? htmlText(html);
}

/** The first of a resource's fields that has any text, as one line. */
export function firstText(resource: Resource, sources: Body[]): string | undefined {
  const isShopify = !!text(fields(resource).id)?.startsWith("gid://shopify/");
  return sources.reduce<string | undefined>(
    (found, next) => found ?? textOf(next, isShopify),
    undefined,
  );
}

/** What every resource gives the page, and the parts that its JSON-LD repeats. */
export interface Basics {
  config: SeoConfig;
  name: string | undefined;
  description: string | undefined;
  images: string[];
}

/**
 * @param bodies Further sources of a description, best first.
 * @param candidates The images, best first.
 */
export function readResource(
  resource: Resource,
  bodies: Body[] = [],
  candidates: Array<Maybe<ImageInput>> = imagesOf(resource),
): Basics {
  const name = plainTitle(resource.title) ?? plainTitle(resource.name);
  if (!name) report("text", "title", resource.title ?? resource.name);
  for (const [key, value] of Object.entries(fields(resource.seo)))
    if (value && key !== "title" && key !== "description") report("resourceSeo", `seo.${key}`);
  const sources: Body[] = [
    [resource.seo?.description],
    [resource.description, resource.descriptionHtml],
    ...bodies,
  ];
  const description = shorten(firstText(resource, sources), MAX_DESCRIPTION);
  if (!description) report("text", "description", sources.flat().find(isObject));
  const media = uniqueImages(...candidates);
  return {
    name,
    description,
    images: media.map(({ url }) => url),
    // One image: Discord turns several into a gallery.
    config: {
      title: plainTitle(resource.seo?.title) ?? name,
      description,
      url: resource.url ?? undefined,
      media: media[0],
      breadcrumb: name,
    },
  };
}
