import { cloudflare } from "@cloudflare/vite-plugin";
import { reactRouter } from "@react-router/dev/vite";

export default {
  plugins: [
    cloudflare({ viteEnvironment: { name: "ssr" }, inspectorPort: false, remoteBindings: false }),
    reactRouter(),
  ],
  resolve: { alias: { "~": new URL("app", import.meta.url).pathname } },
};
