import { report } from "../../model/problems/report.js";
import { isUnsafe, lacksScheme } from "../../model/url.js";
import { fields, isObject, isRecord, list, text } from "../../model/values.js";
import { isUrlProperty } from "../standards/schema-org.js";
import type { Json, JsonObject } from "./layer.js";
import { visible, type Parser } from "./parsers.js";

const MAX_DEPTH = 100;

/**
 * A copy that `JSON.stringify` cannot throw on. A field that is `null` or blank is there as `undefined`.
 * @param isLinkedData Drop unsafe and incomplete URLs from schema.org's URL properties.
 */
export function json(root: unknown, field: string, isLinkedData?: boolean): Json | undefined {
  return copy(root, field, "", { parents: [], isLinkedData });
}

interface Walk {
  /** The objects that enclose the current value, for detecting cycles. */
  parents: unknown[];
  isLinkedData?: boolean;
}

/** @param key The name of the property that holds `value`, or `""` at the top. */
function copy(value: unknown, field: string, key: string, walk: Walk): Json | undefined {
  if (typeof value === "string") {
    const result = visible(value, field);
    if (!result.trim()) return;
    return walk.isLinkedData && isUrlProperty(key) ? linkedUrl(result, field, key) : result;
  }
  if (typeof value === "boolean") return value;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (typeof value === "bigint") report("toText", field, value);

  const { parents } = walk;
  if (parents.includes(value) || parents.length > MAX_DEPTH) {
    report("cycle", field);
    const id = text(fields(value)["@id"]);
    return id ? { "@id": id } : undefined;
  }
  parents.push(value);
  const result = copyContents(value, field, key, walk);
  parents.pop();
  return result;
}

/**
 * Drops an unsafe or malformed URL. One that passes and has no scheme is later resolved against the
 * site's origin.
 */
function linkedUrl(href: string, field: string, key: string): string | undefined {
  if (isUnsafe(href)) return report("unsafe", field);
  if (key === "@id") return href;
  // `sameAs` is for other sites, so a bare word there is no path.
  const isWrong = lacksScheme(href) || (key === "sameAs" && !/^\s*(\w+:|[/#])/.test(href));
  return isWrong ? report("url", field, href) : href;
}

function copyContents(value: unknown, field: string, key: string, walk: Walk): Json | undefined {
  // As `JSON.stringify` does, for dates, URLs and decimals.
  const { toJSON } = Object(value) as { toJSON?: unknown };
  if (typeof toJSON === "function")
    return copy(toJSON.call(value), field, key, walk) ?? report("json", field, value);
  if (Array.isArray(value)) return list(value.map((item) => copy(item, field, key, walk)));
  if (!isRecord(value) || Symbol.iterator in value)
    return text(value) ?? report("json", field, value);

  const node: JsonObject = {};
  for (const name in value) {
    if (value[name] !== undefined) node[name] = copy(value[name], `${field}.${name}`, name, walk);
  }
  // Remove a builder's default `@id` from a nested node. All nested nodes of that type would share
  // it, and be read as one.
  const isNested = key !== "" && key !== "@graph";
  const hasDefaultId = node["@index"] && node["@index"] === node["@id"];
  return isNested && hasDefaultId ? { ...node, "@id": undefined, "@index": undefined } : node;
}

/** Flattens nodes, arrays and `@graph`s into one list, without the empty nodes. */
export const jsonLd: Parser<JsonObject[]> = (value, field) =>
  nodesIn(json(value, field, true), field);

/** @param outerContext The `@context` of the `@graph` that holds `value`. */
function nodesIn(value: Json | undefined, field: string, outerContext?: Json): JsonObject[] {
  if (Array.isArray(value)) return value.flatMap((item) => nodesIn(item, field, outerContext));
  if (!isObject(value)) {
    if (value) report("object", field, value);
    return [];
  }
  const { "@context": context = outerContext, ...node } = value;
  if (node["@graph"]) return nodesIn(node["@graph"], field, context);
  if (list(Object.values(node)).length === 0) return [];
  if (!node["@type"] && !node["@id"]) report("untyped", field);
  // The output graph has schema.org's `@context`, so a node keeps only a different one.
  const isOwnContext =
    !context || (typeof context === "string" && /^https?:\/\/schema\.org\/?$/.test(context));
  return [isOwnContext ? node : { "@context": context, ...node }];
}
