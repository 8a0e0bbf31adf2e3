import { reactRouter } from "@react-router/dev/vite";
import { hydrogen } from "@shopify/hydrogen/vite";
import { oxygen } from "@shopify/mini-oxygen/vite";

export default {
  plugins: [hydrogen(), oxygen({ env: { STOREFRONT: process.env.STOREFRONT } }), reactRouter()],
  resolve: { alias: { "~": new URL("app", import.meta.url).pathname } },
};
