import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { ROOT } from "./run.js";

/** Bundles a module as a production build would, without React and the router. Gives its gzipped size and its files. */
export async function browserBundle(contents, resolveDir = ROOT) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir },
    external: ["react", "react-router", "react-router-dom", "@remix-run/react"],
    define: { "process.env.NODE_ENV": '"production"' },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  return {
    size: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    files: Object.keys(Object.values(metafile.outputs)[0].inputs),
  };
}
