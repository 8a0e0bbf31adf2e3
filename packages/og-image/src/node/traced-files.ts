// Nothing runs this module. Hosts that ship only traced files (@vercel/nft) read it, and so find what
// the route looks up by name at run time. Each path has to stay plain enough for them to work out.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const require = createRequire(import.meta.url);

require("./pool/worker.js");
require("fontkit");
require("satori");
require.resolve("harfbuzzjs/hb-subset.wasm");

// The tracer makes a glob of each path. Of every installed Fontsource package, these take Latin in
// all weights, and the other subsets in regular and bold, but not the all-in-one CJK files.
export function fontFiles(any: string): void {
  readFileSync(
    join(
      process.cwd(),
      `node_modules/@fontsource-variable/${any}/@(package|metadata|unicode).json`,
    ),
  );
  readFileSync(join(process.cwd(), `node_modules/@fontsource-variable/${any}-wght-*.woff2`));
  readFileSync(
    join(process.cwd(), `node_modules/@fontsource/${any}/@(package|metadata|unicode).json`),
  );
  readFileSync(join(process.cwd(), `node_modules/@fontsource/${any}-latin-*.woff2`));
  readFileSync(
    join(
      process.cwd(),
      `node_modules/@fontsource/${any}/files/!(*-japanese|*-korean|*-chinese-*)-[47]00-normal.woff2`,
    ),
  );
}
