import type { Maybe, Media, SeoConfig } from "../model/config/seo-config.js";
import { report } from "../model/problems/report.js";
import { fields, isObject, isRecord, list, text } from "../model/values.js";
import { htmlText, markdownText, plainText, plainTitle, shorten } from "./plain-text.js";

/** A list, or a GraphQL connection. */
export type Listed<T> = Maybe<
  | ReadonlyArray<Maybe<T>>
  | {
      nodes?: Maybe<ReadonlyArray<Maybe<T>>>;
      edges?: Maybe<ReadonlyArray<Maybe<{ node?: Maybe<T> }>>>;
    }
>;

/** A URL, or an image as Shopify and most content systems give one. */
export type ImageInput =
  string | (Omit<Media, "type"> & { src?: Maybe<string>; alt?: Maybe<string> });

/** What products, collections and articles have in common. */
export interface Resource {
  title?: Maybe<string>;
  /** Another name for `title`. */
  name?: Maybe<string>;
  /** Text, Markdown or HTML. */
  description?: Maybe<string>;
  /** Used when `description` is empty. */
  descriptionHtml?: Maybe<string>;
  /** The merchant's own wording for search results. It wins. */
  seo?: Maybe<{ title?: Maybe<string>; description?: Maybe<string> }>;
  /** The canonical URL. @default the current location */
  url?: Maybe<string>;
  image?: Maybe<ImageInput>;
  featuredImage?: Maybe<ImageInput>;
  images?: Listed<ImageInput>;
  /** Shopify's `media`: each item's `image`, else its `previewImage`. Any other shape is ignored. */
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
  // Beside its twin, and from Shopify, the field is the plain one, whatever tags it speaks of.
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
