// What must not compile. A line that stops being an error fails the check.
import { createOgImage } from "@masthead/og-image";
import { defineSite, getSeoMeta, type SeoConfig } from "@masthead/seo";
import type { SeoHandle as RouterHandle } from "@masthead/seo/react-router";
import type { SeoHandle } from "@masthead/seo/remix";
import type { TypedResponse } from "@remix-run/node";
import * as z from "zod";

type Loader = () => Promise<{ date: Date }>;

export const handles = [
  // Without single fetch, a Date arrives as text.
  { seo: ({ data }) => ({ title: data.date }) } satisfies SeoHandle<
    () => TypedResponse<{ date: Date }>
  >,
  { seo: ({ data }) => ({ title: data.date.toISOString() }) } satisfies RouterHandle<Loader>,
  // @ts-expect-error -- the loader has no such field
  { seo: ({ data }) => ({ title: data.name }) } satisfies SeoHandle<Loader>,
  // @ts-expect-error -- the loader has no such field
  { seo: ({ loaderData }) => ({ title: loaderData.name }) } satisfies RouterHandle<Loader>,
  // @ts-expect-error -- a field of another vertical, in a function's result
  { seo: () => ({ openGraph: { type: "article", isbn: "1" } }) } satisfies SeoHandle,
];

const site = defineSite({ origin: ["https://a.example"], noIndex: true });
getSeoMeta(site, { title: "A" });
// @ts-expect-error -- a mistyped setting
defineSite({ orign: "https://a.example" });
export const sites = [
  { seo: { ...site, title: ({ pathname }) => pathname } } satisfies SeoHandle,
  // @ts-expect-error -- only a site has this switch
  { seo: { title: "A", noIndex: true } } satisfies SeoHandle,
];

export const configs: SeoConfig[] = [
  // @ts-expect-error -- a field of another vertical
  { openGraph: { type: "book", price: 5 } },
  // @ts-expect-error -- schema.org's spelling, not Meta's
  { openGraph: { type: "product", availability: "InStock" } },
  // @ts-expect-error -- no schema.org type
  { jsonLd: { "@type": "Prodcut" } },
];

const og = createOgImage({
  origin: "",
  templates: {
    sale: { props: z.object({ percent: z.number() }), render: ({ percent }) => percent.toFixed() },
  },
});
// @ts-expect-error -- the template's own props
await og.url("sale", { percent: "5" });
// @ts-expect-error -- no such template
await og.render("other", { title: "A" });
