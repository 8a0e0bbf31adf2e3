// Nothing runs this module. Hosts that ship only traced files (@vercel/nft) read it, and so find what
// the route looks up by name at run time. Each path has to stay plain enough for them to work out,
// and is relative to dist/.
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const scripts: URL[] = [
  new URL("./pool/worker-satori.js", import.meta.url),
  new URL("./pool/worker-response.js", import.meta.url),
  new URL("./pool/inspect-font.js", import.meta.url),
  new URL("./pool/noto-sans.woff", import.meta.url),
  new URL("./pool/geist.ttf", import.meta.url),
  // HarfBuzz's loader builds this path in a way that the tracer cannot follow.
  new URL("./pool/hb.wasm", import.meta.url),
];

// The tracer makes a glob of each path. Of every installed Fontsource package, these take Latin in
// all weights, and the other subsets in regular and bold, but not the all-in-one CJK files. `files`
// is spelt out because `**` does not go down through the links that pnpm makes.
export function fontFiles(any: string): void {
  readFileSync(
    join(
      process.cwd(),
      `node_modules/@fontsource-variable/${any}/@(package|metadata|unicode).json`,
    ),
  );
  readFileSync(
    join(process.cwd(), `node_modules/@fontsource-variable/${any}/files/*-wght-*.woff2`),
  );
  readFileSync(
    join(process.cwd(), `node_modules/@fontsource/${any}/@(package|metadata|unicode).json`),
  );
  readFileSync(join(process.cwd(), `node_modules/@fontsource/${any}/files/*-latin-*.woff2`));
  readFileSync(
    join(
      process.cwd(),
      `node_modules/@fontsource/${any}/files/!(*-japanese|*-korean|*-chinese-*)-[47]00-normal.woff2`,
    ),
  );
}
