// Writes docs/api from the JSDoc of the packages' entries. With --check, it writes nothing, and fails
// if docs/api is out of date. Either way it fails if an export or an option has no description.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writePages } from "./api-docs/pages.js";
import { readEntries } from "./api-docs/read.js";
import { ROOT } from "./run.js";

const FOLDER = join(ROOT, "docs/api");

/** The pages that are missing, differ from `pages`, or are no longer generated. */
function staleFiles(pages) {
  const present = existsSync(FOLDER) ? readdirSync(FOLDER) : [];
  // Git may check text out with Windows line endings.
  const saved = (file) => readFileSync(join(FOLDER, file), "utf8").replaceAll("\r\n", "\n");
  const markdown = present.filter((file) => file.endsWith(".md"));
  return [...new Set([...pages.keys(), ...markdown])].filter(
    (file) => !present.includes(file) || saved(file) !== pages.get(file),
  );
}

const { pages, problems } = writePages(await readEntries());
const stale = staleFiles(pages);

if (!process.argv.includes("--check")) {
  mkdirSync(FOLDER, { recursive: true });
  for (const file of stale) {
    if (pages.has(file)) writeFileSync(join(FOLDER, file), pages.get(file));
    else rmSync(join(FOLDER, file));
  }
} else if (stale.length > 0) {
  console.error(`docs/api is out of date in: ${stale.join(", ")}. Run: npm run docs:api`);
  process.exitCode = 1;
}
if (problems.length > 0) {
  console.error(`${problems.join("\n")}\nFix the JSDoc, then run: npm run docs:api`);
  process.exitCode = 1;
}
if (!process.exitCode) console.log(`docs/api is up to date: ${pages.size} pages`);
