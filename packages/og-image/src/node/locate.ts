import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const POOL = "dist/pool";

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

function isThisPackage(root: string): boolean {
  return existsSync(join(root, POOL, "worker-satori.js"));
}

/** This package's folder. Vite may have copied this module into the app's own bundle. */
function packageRoot(): string {
  // The entry is in dist/, and the workers are a folder further down.
  const own = [join(here(), ".."), join(here(), "../..")].find(isThisPackage);
  if (own) return own;
  for (const start of [here(), process.cwd()]) {
    const whole = above("masthead", start);
    const root = above("@masthead/og-image", start) ?? (whole && join(whole, "packages/og-image"));
    if (root && isThisPackage(root)) return root;
  }
  throw new Error(
    "the worker script is missing. Install @masthead/og-image in node_modules where the server runs, even if the server is bundled into one file.",
  );
}

/** One of the files that the build writes for the worker processes. */
export function poolFile(name: string): string {
  return join(packageRoot(), POOL, name);
}

/** An installed package's folder, looked for from `start` and then from this package. */
export function findPackage(name: string, start?: string): string | undefined {
  return (start && (above(name, start) ?? above(name, here()))) ?? above(name, packageRoot());
}

export function versionOf(root: string): string {
  return (JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as { version: string })
    .version;
}
