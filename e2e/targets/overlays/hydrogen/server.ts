import { createHydrogenContext, createRequestHandler } from "@shopify/hydrogen";
import * as build from "virtual:react-router/server-build";

const session = { get() {}, set() {}, unset() {}, commit: async () => "" };

export default {
  async fetch(
    request: Request,
    { STOREFRONT }: { STOREFRONT: string },
    execution: ExecutionContext,
  ) {
    const context = createHydrogenContext({
      // Without a domain, Hydrogen would call Shopify's own mock shop.
      env: { PUBLIC_STORE_DOMAIN: new URL(STOREFRONT).origin, PUBLIC_STOREFRONT_API_TOKEN: "test" },
      request,
      session,
      cache: await caches.open("hydrogen"),
      waitUntil: (work) => execution.waitUntil(work),
    });
    return createRequestHandler({
      build,
      mode: import.meta.env.MODE,
      getLoadContext: () => context,
    })(request);
  },
};
