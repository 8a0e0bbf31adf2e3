import type { ReactElement } from "react";
import * as z from "zod";
import { Photo } from "../scene/photo.js";
import { HEIGHT } from "../scene/scene.js";
import { isRightToLeft } from "../direction.js";
import { clamp, Layout } from "./layout.js";
import type { Template } from "./template.js";

type Text = string | null | undefined;

interface PageProps {
  title: string;
  description?: Text;
  siteName?: Text;
  /** A URL or a data URI. */
  image?: Text;
}

/** The props of the templates that need no set-up. */
export interface BuiltInProps {
  page: PageProps;
  /** `price` is shown as it is given, such as "$48.00". */
  product: PageProps & { price?: Text | number; brand?: Text };
  /** An ISO `date` is written out in English. Other text is shown as it is. */
  article: PageProps & { author?: Text; date?: Text; section?: Text };
  /** The first three `images` are shown. */
  collection: PageProps & { images?: readonly string[] | null };
}

const text = z.string().nullish();
const page = z.object({
  title: z.string().trim().min(1),
  description: text,
  siteName: text,
  image: text,
});

/** A 4:5 portrait fills this exactly. */
const PORTRAIT = 504;

function template<Schema extends z.ZodType>(
  props: Schema,
  render: Template<Schema>["render"],
): Template {
  return { props, render };
}

function Whole({ src }: { src: string }): ReactElement {
  return (
    <div style={{ display: "flex", backgroundColor: "#fff" }}>
      <Photo src={src} width={PORTRAIT} height={HEIGHT} fit="contain" />
    </div>
  );
}

function Mosaic({ images: [first, ...rest] }: { images: string[] }): ReactElement {
  const side = rest.length > 1 ? 248 : 309;
  return (
    <div style={{ display: "flex", gap: 6 }}>
      <Photo src={first} width={624 - 6 - side} height={HEIGHT} />
      <div style={{ display: "flex", flexDirection: "column", gap: 6 }}>
        {rest.map((src, index) => (
          <Photo
            key={index}
            src={src}
            width={side}
            height={rest.length > 1 ? (HEIGHT - 6) / 2 : HEIGHT}
          />
        ))}
      </div>
    </div>
  );
}

function readableDate(date: Text): Text {
  const day = /^\d{4}-\d\d-\d\d/.exec(date ?? "")?.[0];
  return day && Date.parse(day)
    ? new Date(day).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" })
    : date;
}

export const BUILT_IN: Record<keyof BuiltInProps, Template> = {
  page: template(page, ({ image, ...props }, { theme }) => (
    <Layout
      {...props}
      theme={theme}
      photoWidth={PORTRAIT}
      photo={image && <Photo src={image} width={PORTRAIT} height={HEIGHT} />}
    />
  )),

  product: template(
    page.extend({ price: z.union([text, z.number().transform(String)]), brand: text }),
    ({ image, price, brand, ...props }, { theme }) => (
      <Layout
        {...props}
        theme={theme}
        label={brand === props.siteName ? null : brand}
        highlight={
          price && (
            <div
              dir={isRightToLeft(price) ? "rtl" : "ltr"}
              style={{ ...clamp(1), fontSize: 44, fontWeight: 700, color: theme.accent }}
            >
              {price}
            </div>
          )
        }
        photoWidth={PORTRAIT}
        photo={image && <Whole src={image} />}
      />
    ),
  ),

  article: template(
    page.extend({ author: text, date: text, section: text }),
    ({ image, author, date, section, ...props }, { theme }) => {
      const byline = [author, readableDate(date)].filter(Boolean).join("  ·  ");
      return (
        <Layout
          {...props}
          theme={theme}
          label={section}
          footer={byline && <div style={{ ...clamp(1), fontSize: 26 }}>{byline}</div>}
          photoWidth={420}
          photo={image && <Photo src={image} width={420} height={HEIGHT} />}
        />
      );
    },
  ),

  collection: template(
    page.extend({ images: z.array(z.string()).nullish() }),
    ({ image, images, ...props }, { theme }) => {
      const shown = images?.length ? images.slice(0, 3) : image ? [image] : [];
      return (
        <Layout
          {...props}
          theme={theme}
          photoWidth={shown[1] ? 624 : PORTRAIT}
          photo={
            shown[1] ? (
              <Mosaic images={shown} />
            ) : (
              shown[0] && <Photo src={shown[0]} width={PORTRAIT} height={HEIGHT} />
            )
          }
        />
      );
    },
  ),
};
