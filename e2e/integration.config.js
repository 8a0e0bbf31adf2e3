import { FIXTURES } from "./fixtures/fixtures.js";
import shop from "./playwright.config.js";

const INSTALLS = "install.spec.ts";

// The frameworks, installs and deployment targets, for `npm run test:integration`.
export default {
  ...shop,
  // The installs are slow, and have ports and folders of their own. The other tests share theirs.
  workers: 2,
  projects: [
    { name: "installs", workers: 1, testMatch: INSTALLS },
    { name: "apps", workers: 1, testMatch: "*.spec.ts", testIgnore: [shop.testMatch, INSTALLS] },
  ],
  webServer: FIXTURES.map(({ name, node, port }) => ({
    command: `"${node}" fixtures/serve.js ${name}`,
    port,
  })),
};
