// `npm run bench:og`, or with `-- race`, `imageResponse`, `firstCard`, `preview` or `load` for one part.
import { FIXTURES } from "../e2e/fixtures/fixtures.js";
import { run } from "../scripts/run.js";
import { printMachine } from "./measure.js";
import { firstCard } from "./og/first-card.js";
import { load } from "./og/load.js";
import { preview } from "./og/preview.js";
import { imageResponse, race } from "./og/race.js";

// @vercel/og needs Node 22, which this fixture installs as a package. All contenders then run on it.
if (parseInt(process.versions.node) < 22) {
  const { folder, node } = FIXTURES.find(({ name }) => name === "react-router-8");
  run(process.execPath, ["scripts/install.js", folder, "--legacy-peer-deps"]);
  run(node, process.argv.slice(1));
} else {
  printMachine();
  for (const part of [race, imageResponse, firstCard, preview, load])
    if ((process.argv[2] ?? part.name) === part.name) await part();
}
