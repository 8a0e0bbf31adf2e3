// Nothing runs this module. Hosts that ship only traced files (@vercel/nft) read it, and so find what
// the route looks up by name at run time. Each path has to stay plain enough for them to work out.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const require = createRequire(import.meta.url);

export function traced(any: string): void {
  require("./pool/worker.js");
  require("fontkit");

  // Of each installed Fontsource package: Latin in every weight, and the rest in regular and bold.
  readFileSync(join(process.cwd(), `node_modules/@fontsource/${any}/package.json`));
  readFileSync(join(process.cwd(), `node_modules/@fontsource/${any}/metadata.json`));
  readFileSync(join(process.cwd(), `node_modules/@fontsource/${any}/unicode.json`));
  readFileSync(join(process.cwd(), `node_modules/@fontsource/${any}-latin-${any}.woff2`));
  readFileSync(join(process.cwd(), `node_modules/@fontsource/${any}-400-normal.woff2`));
  readFileSync(join(process.cwd(), `node_modules/@fontsource/${any}-700-normal.woff2`));
}
