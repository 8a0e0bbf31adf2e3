import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const WORKER = "dist/node/pool/worker.js";

/** Never called. A file tracer follows the URL, where a bundler would follow an import. */
export function tracedFiles(): URL {
  return new URL("./traced-files.js", import.meta.url);
}

function above(name: string, start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    const root = join(folder, "node_modules", name);
    if (existsSync(join(root, "package.json"))) return realpathSync(root);
    if (folder === dirname(folder)) return;
  }
}

function here(): string {
  // A CommonJS bundle has no `import.meta.url`.
  return import.meta.url ? dirname(fileURLToPath(import.meta.url)) : process.cwd();
}

/** This package's folder. Vite may have copied this module into the app's own bundle. */
export function packageRoot(): string {
  const own = join(here(), "../..");
  if (existsSync(join(own, WORKER))) return own;
  for (const start of [here(), process.cwd()]) {
    const whole = above("masthead", start);
    const root = above("@masthead/og-image", start) ?? (whole && join(whole, "packages/og-image"));
    if (root && existsSync(join(root, WORKER))) return root;
  }
  throw new Error(
    "the worker script is missing. Install @masthead/og-image in node_modules where the server runs, also if the server is one bundle.",
  );
}

export function workerScript(): string {
  return join(packageRoot(), WORKER);
}

/** An installed package's folder, looked for from `start` and then from this package. */
export function findPackage(name: string, start?: string): string | undefined {
  return (start && (above(name, start) ?? above(name, here()))) ?? above(name, packageRoot());
}

export function versionOf(root: string): string {
  return (JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as { version: string })
    .version;
}
