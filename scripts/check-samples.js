// Type-checks every TypeScript sample in the READMEs and the manual, and test/samples/, against the built packages.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./run.js";

// Under the shop, where both Remix and the packages can be found.
const folder = join(ROOT, "examples/remix-store/samples-check");
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
cpSync(join(ROOT, "test/samples"), folder, { recursive: true });

const manual = readdirSync(join(ROOT, "docs")).filter((file) => file.endsWith(".md"));
let count = 0;
for (const page of [
  "README.md",
  "packages/seo/README.md",
  "packages/og-image/README.md",
  ...manual.map((file) => `docs/${file}`),
]) {
  const text = readFileSync(join(ROOT, page), "utf8");
  for (const { 1: code, index } of text.matchAll(/^```tsx?\n([^]*?)^```/gm)) {
    const line = text.slice(0, index).split("\n").length;
    writeFileSync(
      join(folder, `${page.replace(/\W/g, "-")}-line-${line}.tsx`),
      `${code}\nexport {};\n`,
    );
    count++;
  }
}

run("tsc", ["--project", folder]);
rmSync(folder, { recursive: true });
console.log(`${count} samples type-check`);
