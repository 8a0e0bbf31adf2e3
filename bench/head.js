// What a product page's head costs: in the browser's bundle, in hydration and on the server.
import "./on-node-22.js";
import { compareHydration } from "./head/hydration.js";
import { compareRendering } from "./head/rendering.js";
import { compareSizes } from "./head/sizes.js";
import { startApps } from "./head/start-apps.js";
import { compareWithUnhead } from "./head/unhead.js";
import { compareVariants } from "./head/variants.js";
import { printMachine } from "./measure.js";

printMachine();
await compareSizes();

const apps = await startApps();
try {
  await compareHydration(apps);
  await compareRendering(apps.slice(0, 2));
} finally {
  for (const { stop } of apps) stop();
}

await compareWithUnhead();
await compareVariants();
