import { existsSync } from "node:fs";
import { index, route } from "@react-router/dev/routes";

export default [
  index("routes/home.tsx"),
  route("about", "routes/about.tsx"),
  route("products/:handle", "routes/product.tsx"),
  route("sitemap.xml", "routes/sitemap.ts"),
  route("robots.txt", "routes/robots.ts"),
  // Some targets have no image route.
  ...(existsSync("app/routes/og-image.ts") ? [route("og-image", "routes/og-image.ts")] : []),
];
