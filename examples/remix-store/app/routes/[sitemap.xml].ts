import { createSitemap } from "@masthead/seo/server";
import { getArticles, getCollectionPages, getProducts } from "../data/store.server";
import { LANGUAGES } from "../language";
import { redirects } from "../redirects";
import { site } from "../site";

const editions = LANGUAGES.map((lang) => ({ lang }));

export const loader = createSitemap({
  ...site,
  redirects,
  routes: () => import("virtual:remix/server-build" as string),
  verify: true,
  sources: {
    collections: () => editions.flatMap(getCollectionPages).map(({ url }) => url),
    products: () => editions.flatMap(getProducts).map(({ url, image }) => ({ url, images: image })),
    journal: () =>
      editions.flatMap(getArticles).map(({ url, publishedAt }) => ({ url, lastmod: publishedAt })),
  },
});
