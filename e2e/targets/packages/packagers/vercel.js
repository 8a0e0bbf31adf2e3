// Builds and packages the app in the current folder with Vercel's builder, into the folder given.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { download } from "@vercel/build-utils";
import { build } from "@vercel/remix-builder";

const [out] = process.argv.slice(2);
const { output } = await build({
  entrypoint: "package.json",
  files: {},
  workPath: process.cwd(),
  repoRootPath: process.cwd(),
  config: { framework: "react-router", installCommand: "" },
});

// Without Vercel's preset, the builder knows no routes, and sends every request to one function.
const { files, handler } = output["og-image"] ?? output.index;
const assets = Object.entries(output).filter(([, { type }]) => type === "FileFsRef");
await download(files, join(out, "function"));
await download(Object.fromEntries(assets), join(out, "static"));
writeFileSync(join(out, "handler"), handler);
