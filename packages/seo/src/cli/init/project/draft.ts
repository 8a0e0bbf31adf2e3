import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { applyEdits, type Edit } from "../source/edits.js";
import { parseSource, UnsafeEdit, type Source } from "../source/syntax.js";

/** The app as it will be. Nothing reaches the disk until all steps have run. Paths are from the app's folder, with `/`. */
export class Draft {
  changes: Map<string, string> = new Map();
  /** What was read from the app and written into its settings. */
  findings: string[] = [];
  /** What was found and left as it is. */
  notes: string[] = [];
  /** What the user has to do. */
  todo: string[] = [];
  /** The app's indentation, once it is known. */
  indent?: string;
  /** What aliases such as `~/` stand for. */
  appDirectory = "app";
  #parsed = new Map<string, Source>();

  constructor(readonly folder: string) {}

  exists(path: string): boolean {
    return this.changes.has(path) || existsSync(join(this.folder, path));
  }

  /** As it is on disk, or nothing for a new file. */
  original(path: string): string | undefined {
    if (!existsSync(join(this.folder, path))) return;
    const bytes = readFileSync(join(this.folder, path));
    if (!isUtf8(bytes)) throw new UnsafeEdit(`${path} is not UTF-8`);
    return bytes.toString();
  }

  read(path: string): string {
    return this.changes.get(path) ?? this.original(path) ?? "";
  }

  source(path: string): Source {
    const text = this.read(path);
    const known = this.#parsed.get(path);
    const source = known?.text === text ? known : parseSource(path, text);
    this.#parsed.set(path, source);
    return { ...source, indent: this.indent };
  }

  write(path: string, text: string): void {
    if (text !== this.read(path)) this.changes.set(path, text);
  }

  edit(path: string, change: (source: Source) => Edit[]): void {
    const source = this.source(path);
    const text = applyEdits(source.text, change(source));
    try {
      parseSource(path, text);
    } catch (cause) {
      throw new UnsafeEdit(`the edit would break ${path}`, { cause });
    }
    this.write(path, text);
  }

  /**
   * Runs a step, all or nothing. Says whether it ran.
   * @param byHand What to print if it cannot be done safely.
   */
  attempt(step: () => void, byHand: string): boolean {
    const before = new Map(this.changes);
    try {
      step();
      return true;
    } catch (error) {
      if (!(error instanceof UnsafeEdit)) throw error;
      this.changes = before;
      this.todo.push(`Not done, since ${error.message}. ${byHand}`);
      return false;
    }
  }
}
