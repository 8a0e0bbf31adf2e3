import { report } from "../../model/problems/report.js";
import { isUnsafe } from "../../model/url.js";
import { fields, isObject, isRecord, list, text } from "../../model/values.js";
import { isUrlProperty } from "../standards/schema-org.js";
import type { Json, JsonObject } from "./layer.js";
import { visible, type Parser } from "./parsers.js";

const MAX_DEPTH = 100;

/**
 * A copy that `JSON.stringify` cannot throw on. A field that is `null` or blank is there as `undefined`.
 * @param isLinkedData Drop unsafe URLs from schema.org's URL properties.
 */
export function json(root: unknown, rootField: string, isLinkedData?: boolean): Json | undefined {
  const parents: unknown[] = [];

  function copy(value: unknown, field: string, key: string): Json | undefined {
    if (typeof value === "string") {
      const result = visible(value, field);
      if (isLinkedData && isUrlProperty(key) && isUnsafe(result)) return report("unsafe", field);
      return result.trim() ? result : undefined;
    }
    if (typeof value === "boolean" || Number.isFinite(value)) return value as Json;
    if (typeof value === "bigint") report("toText", field, value);
    if (parents.includes(value) || parents.length > MAX_DEPTH) {
      report("cycle", field);
      const id = text(fields(value)["@id"]);
      return id && { "@id": id };
    }

    // As `JSON.stringify` does, for dates, URLs and decimals.
    const { toJSON } = Object(value) as { toJSON?: unknown };
    let result: Json | undefined;
    parents.push(value);
    if (typeof toJSON === "function") {
      result = copy(toJSON.call(value), field, key) ?? report("json", field, value);
    } else if (Array.isArray(value)) {
      result = list(value.map((item) => copy(item, field, key)));
    } else if (isRecord(value) && !(Symbol.iterator in value)) {
      result = {};
      for (const name in value)
        if (value[name] !== undefined) result[name] = copy(value[name], `${field}.${name}`, name);
      // A builder's default id is for a node of its own. Inside others, it would make them all one.
      if (key && key !== "@graph" && result["@index"] && result["@index"] === result["@id"])
        result = { ...result, "@id": undefined, "@index": undefined };
    } else result = text(value) ?? report("json", field, value);
    parents.pop();
    return result;
  }

  return copy(root, rootField, "");
}

/** Nodes, lists of them and `@graph`s, as one list of the nodes that say something. */
export const jsonLd: Parser<JsonObject[]> = (value, field) =>
  nodesIn(json(value, field, true), field);

/** @param outerContext The `@context` of the `@graph` that holds `value`. */
function nodesIn(value: Json | undefined, field: string, outerContext?: Json): JsonObject[] {
  if (Array.isArray(value)) return value.flatMap((item) => nodesIn(item, field, outerContext));
  if (!isObject(value)) return (value && report("object", field, value)) || [];
  const { "@context": context = outerContext, ...node } = value;
  if (node["@graph"]) return nodesIn(node["@graph"], field, context);
  if (!list(Object.values(node)).length) return [];
  if (!node["@type"] && !node["@id"]) report("untyped", field);
  // The graph as a whole has schema.org's context.
  const isOwnContext =
    !context || (typeof context === "string" && /^https?:\/\/schema\.org\/?$/.test(context));
  return [isOwnContext ? node : { "@context": context, ...node }];
}
