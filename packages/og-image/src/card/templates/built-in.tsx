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

type Text = string | null | undefined;

interface PageProps {
  title: string;
  description?: Text;
  siteName?: Text;
  /** A URL or a data URI. */
  image?: Text;
}

interface ProductProps extends PageProps {
  /** Shown as it is given, such as "$48.00". */
  price?: Text | number;
  /** Shown struck through. */
  formerPrice?: Text | number;
  brand?: Text;
  /** Out of five. */
  rating?: number | null;
  ratingCount?: number | null;
  /** `true` for the words in the page's language, or your own. */
  soldOut?: boolean | Text;
}

/** The props of the templates that need no set-up. */
export interface BuiltInProps {
  page: PageProps;
  product: ProductProps;
  /** An ISO `date` is written out in the page's language. Other text is shown as it is. */
  article: PageProps & { author?: Text; date?: Text; section?: Text };
  /** The first three `images` are shown. */
  collection: PageProps & { images?: readonly string[] | null };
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
