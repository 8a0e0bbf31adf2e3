import { list } from "../../model/values.js";
import type { Json, JsonObject } from "../read/layer.js";

/** A copy with each string replaced. `map` also gets the key that the string, or its list, is under. */
export function mapStrings<T extends Json | undefined>(
  value: T,
  map: (text: string, key: string) => string | undefined,
  key = "",
): T {
  if (typeof value === "string") return map(value, key) as T;
  if (Array.isArray(value)) return list(value.map((item) => mapStrings(item, map, key))) as T;
  if (typeof value !== "object") return value;
  const copy: JsonObject = {};
  for (const name in value) copy[name] = mapStrings(value[name] as Json, map, name);
  return copy as T;
}
