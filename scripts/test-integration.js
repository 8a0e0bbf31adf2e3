// All that `npm run test:integration` runs after the build. Its arguments go to Playwright.
import { findNode22 } from "../e2e/support/node-22.js";
import { run } from "./run.js";

// Both commands below inherit the answer, so Node 22 is looked for and announced once.
findNode22();
run("node", ["e2e/fixtures/build.js"]);
run("playwright", ["test", "--config", "e2e/integration.config.js", ...process.argv.slice(2)]);
