import { findNodeAtLocation, getNodeValue, parseTree, type ParseError } from "jsonc-parser";
import { list } from "../../../model/values.js";
import type { Draft } from "../project/draft.js";
import { wranglerConfig } from "../project/wrangler.js";
import { applyEdits, insert } from "../source/edits.js";
import { UnsafeEdit } from "../source/syntax.js";

const PURPOSES: Record<string, string> = {
  global_fetch_strictly_public:
    "so that it can request its own pages. Its other requests to its own zone now go through Cloudflare too",
  nodejs_compat: "so that it can read the variable ORIGIN",
};

export const FLAGS: readonly string[] = Object.keys(PURPOSES);

export function addCompatibilityFlags(draft: Draft): void {
  const path = wranglerConfig(draft);
  if (!path) throw new UnsafeEdit("there is no Wrangler config");
  const text = draft.read(path);
  if (path.endsWith("toml")) {
    if (FLAGS.every((flag) => text.includes(flag))) return;
    throw new UnsafeEdit(`${path} is TOML`);
  }

  const errors: ParseError[] = [];
  // Replace a byte-order mark with a space, so that the offsets still match the file.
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

  const gapBefore = (offset: number): string =>
    /\r?\n[ \t]*$/.exec(text.slice(0, offset))?.[0] ?? " ";
  const last = flags?.children?.at(-1);
  const separator = `,${last ? gapBefore(last.offset) : " "}`;
  const items = missing.map((flag) => `"${flag}"`).join(separator);
  const next = findNodeAtLocation(root, ["compatibility_date"])?.parent ?? first;
  const gap = gapBefore(next.offset);
  const edit = !flags
    ? insert(next.offset + next.length, `,${gap}"compatibility_flags": [${items}]`)
    : last
      ? insert(last.offset + last.length, separator + items)
      : insert(flags.offset + 1, items);
  draft.write(path, applyEdits(text, [edit]));
  for (const flag of missing)
    draft.findings.push(`The Worker gets the flag ${flag}, ${PURPOSES[flag]}.`);
}
