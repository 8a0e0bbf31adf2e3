import type { Descriptor } from "../../model/config/seo-config.js";
import { report } from "../../model/problems/report.js";
import { isRecord, list } from "../../model/values.js";
import { PAGE_FACTS } from "../standards/tag-identity.js";
import { jsonLd } from "./json.js";
import type { JsonObject, LayerFields, Tag } from "./layer.js";
import { readRobotsContent } from "./robots.js";
import { isWritable, readTag } from "./tag.js";

/**
 * Robots tags and JSON-LD become fields, because they add up across routes. The rest become tags.
 * @param inherited For a `meta` export, its parents' descriptors, which it may have copied.
 */
export function readDescriptors(value: unknown, inherited?: unknown[]): LayerFields {
  const nodes: JsonObject[] = [];
  const descriptors: Descriptor[] = [];
  for (const given of list(value).flat().filter(Boolean)) {
    if (!isRecord(given)) report("object", "meta", given);
    else if ("script:ld+json" in given)
      nodes.push(...(jsonLd(given["script:ld+json"], "meta") ?? []));
    else descriptors.push(given);
  }

  const tags = readTags(descriptors, inherited);
  const named = (name: string): Tag[] => tags.filter(({ names }) => names.includes(name));
  const fields: LayerFields = {
    jsonLd: nodes,
    meta: tags.filter(({ names }) => !names.includes("robots")),
  };
  for (const field of ["robots", "googleBot"] as const) {
    const contents = named(field.toLowerCase()).map((tag) => tag.value);
    if (contents.length > 0) fields[field] = readRobotsContent(contents.join());
  }
  return fields;
}

/** The tags that can be written, without those that a later one replaces. */
function readTags(descriptors: Descriptor[], inherited?: unknown[]): Tag[] {
  // An inherited tag is keyed by the parent's descriptor, so that it is kept once even if
  // `matches.flatMap` repeats it.
  const tags = new Map<unknown, Tag>();
  const dropped = new Set<string | undefined>();

  for (const given of descriptors) {
    const tag = readTag(given);
    const [name] = tag.names;
    // A detail such as `og:image:width` is dropped if the `og:image` before it was.
    if (!isWritable(tag, given) || dropped.has(tag.group)) {
      dropped.add(name);
      continue;
    }
    dropped.delete(name);
    if (tag.isSingle) dropRepeats(tags, tag, inherited !== undefined);
    tags.set(inherited?.includes(given) ? given : tag, tag);
  }
  return [...tags.values()];
}

/**
 * For a tag that a page has only once, drops the earlier copies. Repeats that one `meta` export
 * wrote itself stay, as with `<Meta />`, unless they are a title, description or canonical.
 */
function dropRepeats(tags: Map<unknown, Tag>, tag: Tag, isExport: boolean): void {
  const [name = ""] = tag.replaces;
  for (const [key, earlier] of tags) {
    const isCopy = key !== earlier;
    if (earlier.replaces[0] === name && (isCopy || !isExport || PAGE_FACTS.includes(name))) {
      if (!isCopy && earlier.value !== tag.value) report("repeated", "meta", name);
      tags.delete(key);
    }
  }
}
