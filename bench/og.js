// `npm run bench:og`, or with `-- race`, `imageResponse`, `firstCard`, `preview` or `load` for one part.
import "./on-node-22.js";
import { printMachine } from "./measure.js";
import { firstCard } from "./og/first-card.js";
import { load } from "./og/load.js";
import { preview } from "./og/preview.js";
import { imageResponse, race } from "./og/race.js";

printMachine();
for (const part of [race, imageResponse, firstCard, preview, load])
  if ((process.argv[2] ?? part.name) === part.name) await part();
