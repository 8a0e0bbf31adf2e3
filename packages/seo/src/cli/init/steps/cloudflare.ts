import { findNodeAtLocation, getNodeValue, parseTree, type ParseError } from "jsonc-parser";
import { list } from "../../../model/values.js";
import type { Draft } from "../project/draft.js";
import { applyEdits, insert } from "../source/edits.js";
import { UnsafeEdit } from "../source/syntax.js";

/** The first lets a Worker request its own pages, and the second gives it the variable ORIGIN. */
export const FLAGS: readonly string[] = ["global_fetch_strictly_public", "nodejs_compat"];

export function addCompatibilityFlags(draft: Draft): void {
  const path = ["json", "jsonc", "toml"]
    .map((extension) => `wrangler.${extension}`)
    .find((file) => draft.exists(file));
  if (!path) throw new UnsafeEdit("there is no Wrangler config");
  const text = draft.read(path);
  if (path.endsWith("toml")) {
    if (FLAGS.every((flag) => text.includes(flag))) return;
    throw new UnsafeEdit(`${path} is TOML`);
  }

  const errors: ParseError[] = [];
  // A space keeps the offsets of a byte-order mark.
  const root = parseTree(text.replace(/^\ufeff/, " "), errors, { allowTrailingComma: true });
  const [first] = root?.children ?? [];
  if (errors[0] || root?.type !== "object" || !first)
    throw new UnsafeEdit(`${path} does not parse`);
  const flags = findNodeAtLocation(root, ["compatibility_flags"]);
  const given = list<string>(flags && (getNodeValue(flags) as string[]));
  if (given.includes("global_fetch_private_origin"))
    throw new UnsafeEdit(`${path} sets global_fetch_private_origin`);
  const missing = FLAGS.filter((flag) => !given.some((other) => `${other}`.startsWith(flag)));
  if (!missing[0]) return;

  const items = missing.map((flag) => `"${flag}"`).join(", ");
  const last = flags?.children?.at(-1);
  const next = findNodeAtLocation(root, ["compatibility_date"])?.parent ?? first;
  const gap = /\r?\n[ \t]*$/.exec(text.slice(0, next.offset))?.[0] ?? " ";
  const edit = !flags
    ? insert(next.offset + next.length, `,${gap}"compatibility_flags": [${items}]`)
    : last
      ? insert(last.offset + last.length, `, ${items}`)
      : insert(flags.offset + 1, items);
  draft.write(path, applyEdits(text, [edit]));
}
