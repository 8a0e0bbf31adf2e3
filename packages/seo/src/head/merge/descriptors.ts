import type { Descriptor, Many } from "../../model/config/seo-config.js";
import { isObject, list } from "../../model/values.js";

/** Tags that a page has once: within one array, the last wins. The rest may repeat. */
const SINGLE =
  /^(?!name |link |[\w.-]+:)|^(name (description|robots|googlebot|viewport)|link canonical|twitter:.*|og:(title|description|url|type|site_name|locale))$/;

/** What makes two descriptors the same tag. */
export function identity(tag: Descriptor): string {
  const name = `${tag.property ?? tag.name ?? ""}`.toLowerCase();
  const rel = `${tag.rel ?? ""}`.toLowerCase();
  if (tag.key != null) return `key ${tag.key}`;
  if (rel) {
    const distinct = /^(alternate|.*icon|search)$/.test(rel)
      ? [tag.hrefLang ?? tag.hreflang, tag.type, tag.media, tag.sizes].join(" ").toLowerCase()
      : /^(canonical|manifest|prev|next)$/.test(rel)
        ? ""
        : tag.href;
    return `link ${rel} ${distinct}`.trim();
  }
  // Prefixed keys such as `twitter:title` are written with either attribute.
  if (name)
    return `${tag.property || name.includes(":") ? "" : "name "}${name} ${tag.media ?? ""}`.trim();
  if ("title" in tag) return "title";
  if (tag.charSet ?? tag.charset) return "charset";
  const header = tag.httpEquiv ?? tag["http-equiv"];
  return header ? `http-equiv ${header}`.toLowerCase() : `other ${unnamed(tag)}`;
}

function unnamed(tag: Descriptor): unknown {
  try {
    return JSON.stringify(tag);
  } catch {
    return Math.random();
  }
}

/** Groups one array's tags by identity. Details such as `og:image:width` stay with their root. */
export function groupTags(tags: Many<Descriptor>): Map<string, Descriptor[]> {
  const groups = new Map<string, Descriptor[]>();
  for (const tag of list(tags).filter(isObject)) {
    const key = identity(tag);
    const root = /^(\w+:(image|video|audio|player|song|album|actor)):/.exec(key)?.[1];
    const group = (root && groups.get(root)) || (!SINGLE.test(key) && groups.get(key));
    if (group) group.push(tag);
    else groups.set(key, [tag]);
  }
  return groups;
}

/**
 * Merges arrays of descriptors, parent first. A later array's tag replaces an earlier one with the
 * same identity, and a repeated property such as `og:image` replaces the whole earlier group.
 * @example mergeMeta(...matches.map((match) => match.meta), [{ title: "Hats" }])
 */
export function mergeMeta(
  ...arrays: Array<readonly Descriptor[] | null | undefined>
): Descriptor[] {
  return [...new Map(arrays.flatMap((tags) => [...groupTags(tags)])).values()].flat();
}
