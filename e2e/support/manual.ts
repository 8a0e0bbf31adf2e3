// Follows the manual's code blocks in an app, as a reader would.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { ROOT, write } from "./process.js";

/** The text under one `##` heading of a page. */
export function section(page: string, heading: string): string {
  const parts = readFileSync(join(ROOT, page), "utf8").split(/^## /m);
  const found = parts.find((part) => part.startsWith(`${heading}\n`));
  if (!found) throw new Error(`${page} has no section "${heading}"`);
  return found;
}

/** The code of each block in these languages, such as `"ts|tsx"`. */
export function blocks(text: string, languages: string): string[] {
  const fence = new RegExp(`^\`\`\`(?:${languages})\\n([^]*?)^\`\`\``, "gm");
  return [...text.matchAll(fence)].map(([, code]) => code);
}

/** Writes or edits the file that each block names in its first line, and returns those files' paths. */
export function applyBlocks(app: string, text: string): string[] {
  return blocks(text, "\\w+").flatMap((block) => {
    const [firstLine, ...lines] = block.split("\n");
    const [, indent, path] = /^( *)\/\/ (\S+)$/.exec(firstLine) ?? [];
    if (!path) return [];
    const isDiff = indent !== "";
    const code = isDiff ? patch(readFileSync(join(app, path), "utf8"), lines) : lines.join("\n");
    write(app, path, code);
    return path;
  });
}

/** Applies the blocks of a section that must name at least one file. */
export function follow(app: string, text: string): void {
  expect(applyBlocks(app, text).length).toBeGreaterThan(0);
}

/** Applies a diff that has no line numbers. Each kept or removed line is looked for after the last one. */
function patch(source: string, lines: string[]): string {
  let [done, rest] = ["", source];
  for (const line of lines.filter((line) => line.trim())) {
    const code = line.slice(1).trim();
    if (line.startsWith("+")) {
      done += `\n${code}\n`;
      continue;
    }
    expect(rest).toContain(code);
    const start = rest.indexOf(code);
    done += rest.slice(0, start) + (line.startsWith("-") ? "" : code);
    rest = rest.slice(start + code.length);
  }
  return done + rest;
}
