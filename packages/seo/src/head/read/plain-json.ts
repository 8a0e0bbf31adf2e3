import { isObject, text, type Fields } from "../../model/values.js";

/** schema.org properties whose text is a URL. */
export const URL_KEY: RegExp = /^(@id|url|image|logo|item|sameAs|mainEntityOfPage)$|Url$/;

/** A URL that runs or embeds content. */
export function isUnsafe(value: unknown): boolean {
  return /^(javascript|vbscript|data):/i.test(text(value)?.replace(/ /g, "") ?? "");
}

/**
 * A copy that `JSON.stringify` cannot throw on, without gaps or cycles.
 * `mend` gets each string with the key it stands under, and may drop it.
 */
export function plainJson(
  value: unknown,
  mend: (value: string, key: string) => string | undefined,
  key = "",
  parents: unknown[] = [],
): unknown {
  if (typeof value === "string") return value.trim() ? mend(value, key) : undefined;
  if (typeof value === "boolean" || Number.isFinite(value)) return value;
  if (!isObject(value))
    return plainJson((value instanceof Date ? value.toJSON() : text(value)) ?? "", mend, key);
  if (parents.includes(value)) {
    return value["@id"] && { "@id": mend(`${value["@id"]}`, "@id") };
  }

  parents.push(value);
  let copy: Fields | unknown[] = {};
  if (Array.isArray(value)) {
    copy = value
      .map((item) => plainJson(item, mend, key, parents))
      .filter((item) => item !== undefined);
  } else {
    for (const name in value) {
      const item = plainJson(value[name], mend, name, parents);
      if (item !== undefined) copy[name] = item;
    }
  }
  parents.pop();
  return copy;
}
