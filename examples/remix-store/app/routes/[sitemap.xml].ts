import { createSitemap } from "@masthead/seo/server";
import { getArticles, getCollectionPages, getProducts } from "../data/store.server";
import { LANGUAGES } from "../language";
import { alternates } from "../seo";
import { origin } from "../site.server";

const editions = LANGUAGES.map((lang) => ({ lang }));

export const loader = createSitemap({
  origin,
  routes: () => import("virtual:remix/server-build"),
  sources: {
    collections: () => editions.flatMap(getCollectionPages).map(({ url }) => ({ url, alternates })),
    products: () =>
      editions
        .flatMap(getProducts)
        .map(({ url, image }) => ({ url, images: image.url, alternates })),
    journal: () =>
      editions
        .flatMap(getArticles)
        .map(({ url, publishedAt }) => ({ url, lastmod: publishedAt, alternates })),
  },
});
