import { createProductFeed } from "@masthead/seo/feeds";
import { getProducts } from "../data/store.server";
import { site } from "../site";

export const loader = createProductFeed({ ...site, products: () => getProducts({ lang: "en" }) });
