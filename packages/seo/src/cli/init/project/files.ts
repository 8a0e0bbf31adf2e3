import { readdirSync, readFileSync, type Dirent } from "node:fs";
import { join, posix } from "node:path";

const GENERATED = /^(node_modules|build|\.git|\.react-router)$/;

/** Beside the app directory, these hold no code that serves the site. */
const NOT_SERVER =
  /^(\..*|dist|out|public|coverage|docs|examples?|e2e|tests?|__\w+__|cypress|playwright.*|mocks?|stories)$/;

/** A folder's entries, or none if it is missing or unreadable. */
function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The files under one of the project's folders, down to this depth. */
export function filesIn(project: string, directory: string, depth: number = Infinity): string[] {
  return entriesOf(join(project, directory)).flatMap((entry) => {
    const path = posix.join(directory, entry.name);
    if (!entry.isDirectory()) return path;
    return depth > 1 && !GENERATED.test(entry.name) ? filesIn(project, path, depth - 1) : [];
  });
}

export function isModule(path: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(path) && !/\.(test|spec|d)\./.test(path);
}

/** The modules at the top of the project and in folders such as `server`, apart from those in `except`. */
export function otherModules(project: string, except: string[]): string[] {
  return entriesOf(project)
    .filter(({ name }) => !NOT_SERVER.test(name) && !GENERATED.test(name))
    .flatMap((entry) =>
      entry.isDirectory() ? filesIn(project, entry.name, 3) : entry.isFile() ? entry.name : [],
    )
    .filter((path) => isModule(path) && !except.some((folder) => path.startsWith(`${folder}/`)));
}

/** A file's text, for a search. One that cannot be opened, such as a broken link, has none. */
export function peek(file: string): string {
  try {
    return readFileSync(file, "latin1");
  } catch {
    return "";
  }
}
