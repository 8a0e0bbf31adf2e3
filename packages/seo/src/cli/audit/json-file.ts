import { isUtf8 } from "node:buffer";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { decode } from "./decode.js";

/** Reads JSON however an editor saved it. An error names the file and the cause. */
export async function readJson(path: string): Promise<unknown> {
  const bytes = await readFile(path).catch((cause: NodeJS.ErrnoException) => {
    throw new Error(
      `${path} ${cause.code === "ENOENT" ? "does not exist" : `cannot be read (${cause.code})`}`,
      { cause },
    );
  });
  if (!isUtf8(bytes) && !bytes.subarray(0, 4).includes(0))
    throw new Error(`${path} is neither UTF-8 nor UTF-16. Save it as UTF-8`);
  const text = decode(bytes, "charset=utf-8");
  if (!text.trim()) throw new Error(`${path} is empty`);
  try {
    return JSON.parse(text) as unknown;
  } catch (cause) {
    throw new Error(`${path} ${syntaxProblem(text, (cause as Error).message)}`, { cause });
  }
}

/**
 * Describes a syntax error. `JSON.parse`'s own message is not shown, since it may quote a secret
 * header value from the file.
 */
function syntaxProblem(text: string, message: string): string {
  const lineAt = (offset: number): number => text.slice(0, offset).split(/\r\n?|\n/).length;
  const marker = text.search(/^<{7} /m);
  if (marker >= 0) return `has a merge conflict on line ${lineAt(marker)}`;
  const position = Number(/at position (\d+)/.exec(message)?.[1] ?? NaN);
  if (/end of JSON/.test(message) || position >= text.trimEnd().length)
    return "is cut short: its JSON does not end";
  const [, token, excerpt = ""] =
    /^(Unexpected token '.'), (?:\.\.\.)?"([^]*)"(?:\.\.\.)? is not/su.exec(message) ?? [];
  // Such an excerpt starts up to ten characters before the fault.
  const start = text.indexOf(excerpt);
  const offset = token ? text.indexOf(token.slice(18, -1), start && start + 10) : position;
  const cause = token ?? message.replace(/ (in JSON )?at position.*|, ".*/s, "");
  return `is not valid JSON: ${cause}${offset >= 0 ? `, on line ${lineAt(offset)}` : ""}. JSON allows no comments or trailing commas`;
}

/** Writes a file atomically, so that an interrupted run leaves the old file intact. */
export async function writeWhole(path: string, text: string): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    // A device such as /dev/stdout cannot be replaced.
    if (path.startsWith("/dev/")) return await writeFile(path, text);
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, text);
    await rename(draft, path);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => {});
    throw new Error(`${path} cannot be written (${(cause as NodeJS.ErrnoException).code})`, {
      cause,
    });
  }
}
