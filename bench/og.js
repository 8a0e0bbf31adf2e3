// `npm run bench:og`, or with `-- race` or `-- load` for one half.
import { printMachine } from "./measure.js";
import { load } from "./og/load.js";
import { race } from "./og/race.js";

printMachine();
if (process.argv[2] !== "load") await race();
if (process.argv[2] !== "race") await load();
