// Installs a folder's packages (the root's by default) unless they already match its lock file.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { ROOT, run } from "./run.js";

const [folder = ".", ...flags] = process.argv.slice(2);
const cwd = resolve(ROOT, folder);
const packagesIn = (file) =>
  existsSync(join(cwd, file)) ? JSON.parse(readFileSync(join(cwd, file), "utf8")).packages : {};

const installed = packagesIn("node_modules/.package-lock.json");
const isMissing = Object.entries(packagesIn("package-lock.json")).some(
  ([path, { version, optional }]) =>
    path && !optional && (!installed[path] || installed[path].version !== version),
);
if (isMissing) run("npm", ["ci", "--include=dev", ...flags], { cwd });
