// All that `npm test` runs after the build, quickest first.
import { run } from "./run.js";

for (const script of ["check-links", "root-package", "check-size", "check-samples"])
  run("node", [`scripts/${script}.js`]);
run("node", ["scripts/api-docs.js", "--check"]);
run("vitest", ["run"]);
run("playwright", ["test", "--config", "e2e"]);
