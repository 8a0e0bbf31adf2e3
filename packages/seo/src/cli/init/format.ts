import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fields, text } from "../../model/values.js";
import { packageFolder, type App } from "./project/app.js";
import type { Draft } from "./project/draft.js";
import { isModule } from "./project/files.js";
import { unlessUnreadable } from "./read/search.js";
import { parseSource } from "./source/syntax.js";

// Changed files go through the app's own formatter, which decides line widths, commas and import
// order. It reads each text from stdin, and writes no file.

interface Formatter {
  name: string;
  /** Whether the app has chosen it. */
  isUsed(folder: string, app: App): boolean;
  args(path: string): string[];
}

const FORMATTERS: Formatter[] = [
  {
    name: "@biomejs/biome",
    isUsed: (folder) => hasAbove(resolve(folder), ["biome.json", "biome.jsonc"]),
    args: (path) => ["check", "--write", "--linter-enabled=false", `--stdin-file-path=${path}`],
  },
  {
    name: "prettier",
    isUsed: (_, app) => app.dependencies.has("prettier"),
    args: (path) => ["--stdin-filepath", path],
  },
];

const TIME_LIMIT = 20_000;

/**
 * Formats the changed modules. One that was not formatted before is skipped, so that the diff has
 * no unrelated changes.
 */
export async function formatDraft(draft: Draft, app: App): Promise<void> {
  const paths = [...draft.changes.keys()].filter(isModule);
  for (const formatter of paths.length > 0 ? FORMATTERS : []) {
    const program = formatter.isUsed(draft.folder, app) && programOf(draft.folder, formatter.name);
    if (!program) continue;
    const format = (path: string, code: string): Promise<string | undefined> =>
      run([program, ...formatter.args(path)], draft.folder, code);
    const isClean = async (path: string): Promise<boolean> => {
      const original = draft.original(path) ?? "";
      return (await format(path, original)) === original;
    };

    // A new module is formatted only if the root module was.
    const isRootClean = isClean(app.root);
    await Promise.all(
      paths.map(async (path) => {
        const followsRoot = path === app.root || draft.original(path) === undefined;
        if (!(await (followsRoot ? isRootClean : isClean(path)))) return;
        const code = await format(path, draft.read(path));
        if (code && unlessUnreadable(() => parseSource(path, code))) draft.write(path, code);
      }),
    );
  }
}

function hasAbove(folder: string, names: string[]): boolean {
  if (names.some((name) => existsSync(join(folder, name)))) return true;
  return dirname(folder) !== folder && hasAbove(dirname(folder), names);
}

function programOf(from: string, name: string): string | undefined {
  const folder = packageFolder(from, name);
  if (!folder) return;
  const { bin } = fields(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")));
  const program = text(typeof bin === "string" ? bin : Object.values(fields(bin))[0]);
  return program && join(folder, program);
}

/** What the program prints, or nothing if it fails. The text then stays as `init` wrote it. */
function run(args: string[], cwd: string, input: string): Promise<string | undefined> {
  return new Promise((done) => {
    const child = execFile(process.execPath, args, { cwd, timeout: TIME_LIMIT }, (error, output) =>
      done(error ? undefined : output),
    );
    // The formatter may exit before it has read its input.
    child.stdin?.on("error", () => {}).end(input);
  });
}
