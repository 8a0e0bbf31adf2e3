import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import type { Draft } from "./project/draft.js";

/**
 * Writes every change or none. Each is written to a temporary file first, and all are renamed into
 * place at the end.
 */
export function applyDraft(draft: Draft): void {
  const undo: Array<() => void> = [];
  let current = "";
  try {
    const staged = [...draft.changes].map(([path, text]) => {
      current = path;
      const original = draft.original(path);
      const given = join(draft.folder, path);
      // Write to a symlink's target, so that the rename does not replace the link.
      const file = existsSync(given) ? realpathSync(given) : given;
      const made = mkdirSync(dirname(file), { recursive: true });
      if (made) undo.push(() => rmSync(made, { recursive: true }));
      const temporary = `${file}.masthead-${process.pid}`;
      undo.push(() => rmSync(temporary, { force: true }));
      writeFileSync(temporary, text);
      if (original !== undefined) {
        accessSync(file, constants.W_OK);
        chmodSync(temporary, statSync(file).mode);
      }
      return { path, file, temporary, original };
    });
    for (const { path, file, temporary, original } of staged) {
      current = path;
      renameSync(temporary, file);
      undo.push(() => (original === undefined ? rmSync(file) : writeFileSync(file, original)));
    }
  } catch (cause) {
    const stuck = undo.reverse().filter((step) => !succeeds(step)).length;
    const outcome = stuck
      ? "Some files could not be put back: check them in version control"
      : "Nothing was changed";
    throw new Error(
      `${current} cannot be written (${(cause as NodeJS.ErrnoException).code}). ${outcome}`,
      { cause },
    );
  }
}

function succeeds(step: () => void): boolean {
  try {
    step();
    return true;
  } catch (error) {
    // There was nothing to undo.
    return (error as NodeJS.ErrnoException).code === "ENOTDIR";
  }
}
