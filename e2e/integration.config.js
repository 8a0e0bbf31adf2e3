import { FIXTURES } from "./fixtures/fixtures.js";
import shop from "./playwright.config.js";

// The frameworks, installs and deployment targets, for `npm run test:integration`.
export default {
  ...shop,
  testMatch: "*.spec.ts",
  testIgnore: shop.testMatch,
  webServer: FIXTURES.map(({ name, node, port }) => ({
    command: `"${node}" fixtures/serve.js ${name}`,
    port,
  })),
};
