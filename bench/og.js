// `npm run bench:og`, or with `-- race`, `firstCard`, `preview` or `load` for one part.
import { printMachine } from "./measure.js";
import { firstCard } from "./og/first-card.js";
import { load } from "./og/load.js";
import { preview } from "./og/preview.js";
import { race } from "./og/race.js";

printMachine();
for (const part of [race, firstCard, preview, load])
  if ((process.argv[2] ?? part.name) === part.name) await part();
