import { join } from "node:path";
import { build, type BuildResult } from "esbuild";
import type { MiniflareOptions } from "miniflare";
import { ROOT } from "./process.js";

/** As Wrangler bundles: the workerd condition, WebAssembly as a module, and nothing of Node's. */
export function bundleWorker(outdir: string, entry: object): Promise<BuildResult> {
  return build({
    ...entry,
    outdir,
    metafile: true,
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    conditions: ["workerd", "worker"],
    loader: { ".wasm": "copy" },
    absWorkingDir: ROOT,
  });
}

/** Miniflare's options for a Worker that is bundled from `entry`. */
export async function workerOptions(outdir: string, entry: object): Promise<MiniflareOptions> {
  const { metafile } = await bundleWorker(outdir, entry);
  return {
    modules: Object.keys(metafile?.outputs ?? {})
      .sort((a, b) => Number(b.endsWith(".js")) - Number(a.endsWith(".js")))
      .map((path) => ({
        type: path.endsWith(".js") ? "ESModule" : "CompiledWasm",
        path: join(ROOT, path),
      })),
    modulesRoot: outdir,
    compatibilityDate: "2026-04-01",
    cf: false,
  };
}
