// Measures `<Seo>` with all that it pulls in, besides React and the router, as a production build has it.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { ROOT } from "./run.js";

/** The budget. docs/performance.md has the current figure. */
const CEILING = 10_000;

for (const entry of ["@masthead/seo/remix", "@masthead/seo/react-router"]) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export { Seo } from "${entry}"`, resolveDir: ROOT },
    external: ["react", "react-router", "react-router-dom", "@remix-run/react"],
    define: { "process.env.NODE_ENV": '"production"' },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  const foreign = Object.keys(Object.values(metafile.outputs)[0].inputs).filter((path) =>
    /node_modules|inspector/.test(path),
  );
  console.log(`${entry}: ${size} bytes gzipped (ceiling ${CEILING})`);
  if (foreign.length) console.error(`It pulls in ${foreign.join(", ")}`);
  if (foreign.length || size > CEILING) process.exitCode = 1;
}
