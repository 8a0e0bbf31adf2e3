// All that `npm run test:integration` runs after the build. Its arguments go to Playwright.
import { findChromium } from "../e2e/support/chromium.js";
import { run } from "./run.js";

if (!(await findChromium())) run("playwright", ["install", "chromium"]);
run("node", ["e2e/fixtures/build.js"]);
run("playwright", ["test", "--config", "e2e/integration.config.js", ...process.argv.slice(2)]);
