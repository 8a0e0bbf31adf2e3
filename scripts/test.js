// All that `npm test` runs after the build, quickest first.
import { run } from "./run.js";

for (const script of ["root-package", "check-size", "check-samples"])
  run("node", [`scripts/${script}.js`]);
run("vitest", ["run"]);
run("playwright", ["test", "--config", "e2e"]);
