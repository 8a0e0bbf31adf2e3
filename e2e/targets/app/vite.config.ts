import { reactRouter } from "@react-router/dev/vite";

export default {
  plugins: [reactRouter()],
  resolve: { alias: { "~": new URL("app", import.meta.url).pathname } },
};
