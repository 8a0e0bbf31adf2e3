// Restarts the benchmark on Node 22, which @vercel/og, `sitemap` and React Router 8 need.
// Each benchmark imports this first, so that none of its other modules runs on the older Node.
import { findNode22, isNode22OrLater } from "../e2e/support/node-22.js";
import { run } from "../scripts/run.js";

if (!isNode22OrLater(process.versions.node)) {
  run(findNode22(), [...process.execArgv, ...process.argv.slice(1)], { cwd: process.cwd() });
  process.exit();
}
