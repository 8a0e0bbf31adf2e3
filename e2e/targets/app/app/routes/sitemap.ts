import { createSitemap } from "@masthead/seo/server";
import { site } from "~/site";

export const loader = createSitemap({
  ...site,
  routes: () => import("virtual:react-router/server-build"),
  sources: { products: ["/products/hat"] },
  partSize: Number(import.meta.env.VITE_PART_SIZE ?? 50_000),
});
