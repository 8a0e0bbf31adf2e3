import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Every file on PATH that has one of these names, in PATH's order. */
export function findOnPath(...names) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .filter(Boolean)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .filter(existsSync);
}

/** Warns that the run uses a copy of a program that a third party has put on npm. */
export function announceLastResort({ program, npmPackage, remedy }) {
  console.warn(
    `\nLAST RESORT: this run takes ${program} from the npm package "${npmPackage}", ` +
      `a third party's repackaging.\nTo avoid it, ${remedy}.\n`,
  );
}
