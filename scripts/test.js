// All that `npm test` runs after the build, quickest first.
import { findChromium } from "../e2e/support/chromium.js";
import { run } from "./run.js";

for (const script of ["root-package", "check-size", "check-samples"])
  run("node", [`scripts/${script}.js`]);
run("vitest", ["run"]);

if (!(await findChromium())) run("playwright", ["install", "chromium"]);
run("playwright", ["test", "--config", "e2e"]);
