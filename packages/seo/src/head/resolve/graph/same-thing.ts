import { list } from "../../../model/values.js";
import type { Json, JsonObject } from "../../read/layer.js";
import { GENERAL_TYPES, IDENTIFYING_PROPERTIES } from "../../standards/schema-org.js";
import { hasType } from "./roles.js";

/**
 * Whether a node with no author-chosen id describes the same thing as an earlier one, because it
 * does not contradict it.
 * @param mayOverride Only the type and the identifying properties, such as `name` and `sku`, have
 * to agree.
 */
export function isSameThing(earlier: JsonObject, node: JsonObject, mayOverride: boolean): boolean {
  return (
    (hasType(earlier, "FAQPage") && hasType(node, "FAQPage")) ||
    Object.keys(node).every(
      (key) =>
        !earlier[key] ||
        isEqual(earlier[key], node[key]) ||
        (key === "@type" ? isGeneral(node) : mayOverride && !IDENTIFYING_PROPERTIES.includes(key)),
    )
  );
}

/** The later node's properties win, but the more exact type stays, and an FAQ's questions add up. */
export function combine(earlier: JsonObject, node: JsonObject): JsonObject {
  const result = { ...earlier, ...node };
  if (isGeneral(node)) result["@type"] = earlier["@type"] ?? node["@type"];
  if (hasType(result, "FAQPage")) {
    const questions = list(earlier.mainEntity);
    const isNew = (question: Json): boolean => !questions.some((other) => isEqual(other, question));
    result.mainEntity = [...questions, ...list(node.mainEntity).filter(isNew)];
  }
  return result;
}

function isGeneral(node: JsonObject): boolean {
  return GENERAL_TYPES.includes(`${node["@type"]}`);
}

function isEqual(a: Json | undefined, b: Json | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
