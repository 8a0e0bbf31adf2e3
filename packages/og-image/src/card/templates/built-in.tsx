import type { ReactElement } from "react";
import * as z from "zod";
import { bylineRows } from "./byline.js";
import { CenteredLayout } from "./centered-layout.js";
import { CoverLayout } from "./cover-layout.js";
import type { LayoutProps } from "./layout.js";
import { lookOf, type BuiltInContext } from "./look.js";
import { offerRows } from "./offer.js";
import { isSharpAt, isThumbnail, shapeOf } from "./photos.js";
import { SplitLayout } from "./split-layout.js";
import type { Template } from "./template.js";
import { TextLayout } from "./text-layout.js";

/** @inline */
type Text = string | null | undefined;

/**
 * The props of the `page` template, which the other built-in templates take too. A page's card gets
 * them from the page, unless `shareImage.props` overrides them.
 */
interface PageProps {
  /** The card's headline, which shrinks to fit. */
  title: string;
  /** The text under the title. It is left out if a long title needs the room. */
  description?: Text;
  /** The site's name, which is shown beside the theme's logo. */
  siteName?: Text;
  /** The photo's path, URL or data URI. */
  image?: Text;
}

/** The props of the `product` template. `getProductSeo` fills them in. */
interface ProductProps extends PageProps {
  /** The price, which is shown as given, such as "$48.00". */
  price?: Text | number;
  /** The price before a sale, which is shown as given and struck through. */
  formerPrice?: Text | number;
  /** The product's brand, which is shown as a label unless it equals `siteName`. */
  brand?: Text;
  /** The product's average rating, out of 5. */
  rating?: number | null;
  /** The number of ratings, which is shown after `rating`. */
  ratingCount?: number | null;
  /**
   * Shows a badge in place of the former price: your own words, or for `true`, "Sold out" in the
   * page's language. That is built in for some thirty languages (model-translated), and is English
   * for the rest.
   */
  soldOut?: boolean | Text;
}

/** The props of the `article` template. `getArticleSeo` fills them in. */
interface ArticleProps extends PageProps {
  /** The author's name, for the byline. */
  author?: Text;
  /**
   * The date for the byline. An ISO 8601 date is written out in the page's language, and other text
   * is shown as given.
   */
  date?: Text;
  /** The article's section, which is shown as a label. */
  section?: Text;
}

/** The props of the `collection` template. `getCollectionSeo` fills them in. */
interface CollectionProps extends PageProps {
  /** The URLs of photos to show in place of `image`. Only the first three are used. */
  images?: readonly string[] | null;
}

/**
 * The built-in templates by name. A page passes their props as `shareImage.props`, and `og.url` and
 * `og.render` take them as their second argument.
 */
export interface BuiltInProps {
  /**
   * The default template. Its photo may be trimmed to fill its space, but a banner wider than about
   * 3:2 is shown whole.
   */
  page: PageProps;
  /** A product with its price and rating. Its photo is always shown whole. */
  product: ProductProps;
  /** An article with its byline. Its photo may be cropped, and a wide one covers the card. */
  article: ArticleProps;
  /** A listing. Two or three photos are cropped to a mosaic. */
  collection: CollectionProps;
}

const text = z.string().nullish();
const price = z.union([text, z.number().transform(String)]);
const page = z.object({
  title: z.string().trim().min(1),
  description: text,
  siteName: text,
  image: text,
});

/** A photo at least this wide, which may be cropped, covers a wide card. */
const COVER_SHAPE = 1.25;

function Card({
  context,
  ...props
}: Omit<LayoutProps, "look"> & { context: BuiltInContext }): ReactElement {
  const look = lookOf(context, props.title);
  const [src] = props.images;
  if (!src || props.images.every((image) => isThumbnail(look, image)))
    return <TextLayout {...props} look={look} />;
  if (look.theme.layout === "centered") return <CenteredLayout {...props} look={look} />;
  const covers =
    props.crop === "freely" &&
    look.isWide &&
    shapeOf(look, src) >= COVER_SHAPE &&
    isSharpAt(look, src, look.size);
  return covers ? <CoverLayout {...props} look={look} /> : <SplitLayout {...props} look={look} />;
}

function template<Schema extends z.ZodType<PageProps>>(
  props: Schema,
  layOut: (props: z.output<Schema>) => Partial<LayoutProps>,
): Template {
  return {
    props,
    render(given, context) {
      const { title, description, siteName, image } = given as PageProps;
      return (
        <Card
          {...{ title, description, siteName, images: image ? [image] : [] }}
          {...layOut(given as z.output<Schema>)}
          context={context as BuiltInContext}
        />
      );
    },
  };
}

export const BUILT_IN: Record<keyof BuiltInProps, Template> = {
  page: template(page, () => ({})),

  product: template(
    page.extend({
      price,
      formerPrice: price,
      brand: text,
      rating: z.number().min(0).max(5).nullish(),
      ratingCount: z.int().min(0).nullish(),
      soldOut: z.union([text, z.boolean()]),
    }),
    ({ brand, siteName, ...offer }) => ({
      crop: "never",
      label: brand === siteName ? null : brand,
      details:
        offer.price || offer.rating || offer.soldOut
          ? (look, width) => offerRows(offer, look, width)
          : undefined,
    }),
  ),

  article: template(
    page.extend({ author: text, date: text, section: text }),
    ({ author, date, section }) => ({
      label: section,
      crop: "freely",
      details:
        author || date ? (look, width) => bylineRows({ author, date }, look, width) : undefined,
    }),
  ),

  collection: template(page.extend({ images: z.array(z.string()).nullish() }), ({ images }) =>
    images?.length ? { images: images.slice(0, 3) } : {},
  ),
};
