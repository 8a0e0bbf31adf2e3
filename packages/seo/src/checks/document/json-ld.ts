import { isObject, list, type Fields } from "../../model/values.js";
import { all, type PageFacts } from "./page-facts.js";
import type { Element } from "./parse-html.js";
import type { Tag } from "./read-html.js";

export interface Block {
  tag: Tag;
  /**
   * The parsed JSON. Missing if the block does not parse even after common mistakes are repaired.
   */
  data?: unknown;
  /** The error from `JSON.parse`, if the block is not strict JSON. */
  error?: string;
}

/** A node that describes the page's subject, as opposed to one that is only mentioned. */
export interface Subject {
  node: Fields;
  /** Without schema.org's prefix. */
  types: string[];
  /** Its script, or the element of the outermost microdata item. */
  tag: Element;
  format: "JSON-LD" | "microdata";
  /** The subject that holds it, and under which property. */
  parent?: Subject;
  property?: string;
}

const parsed = new WeakMap<Tag[], { blocks: Block[]; subjects: Subject[] }>();

function read(page: PageFacts): { blocks: Block[]; subjects: Subject[] } {
  let result = parsed.get(page.tags);
  if (!result) {
    const blocks = all(page, "json-ld").map(readBlock);
    const items = page.microdata.map(({ element, data }) => ({ tag: element, data }));
    const subjects = [...findSubjects(blocks, "JSON-LD"), ...findSubjects(items, "microdata")];
    parsed.set(page.tags, (result = { blocks, subjects }));
  }
  return result;
}

export function jsonLdBlocks(page: PageFacts): Block[] {
  return read(page).blocks;
}

/** The page's JSON-LD subjects, then its microdata ones. Nodes that share an `@id` are merged. */
export function subjectsOf(page: PageFacts): Subject[] {
  return read(page).subjects;
}

function readBlock(tag: Tag): Block {
  try {
    return { tag, data: JSON.parse(tag.value) as unknown };
  } catch (cause) {
    const error = (cause as Error).message;
    // Remove what lenient parsers tolerate: CDATA or comment wrappers, a trailing semicolon, and
    // line breaks in strings.
    const mended = tag.value
      .replace(/^(\/[/*] ?)?(<!\[CDATA\[|<!--)( ?\*\/)?|(\/[/*] ?)?(\]\]>|-->)( ?\*\/)?$|;$/g, "")
      .replace(/\p{Cc}/gu, " ");
    try {
      return { tag, error, data: mended.trim() ? (JSON.parse(mended) as unknown) : [] };
    } catch {
      return { tag, error };
    }
  }
}

/**
 * The properties whose nodes are subjects too. Under any other, such as `itemReviewed`, a node is
 * only mentioned.
 */
const SUBJECT_PROPERTIES = [
  "@graph",
  "mainEntity",
  "hasVariant",
  "offers",
  "aggregateRating",
  "breadcrumb",
];
const MAX_DEPTH = 20;

function findSubjects(
  blocks: Array<{ tag: Element; data?: unknown }>,
  format: Subject["format"],
): Subject[] {
  const subjects = new Map<unknown, Subject>();
  function visit(value: unknown, place: Omit<Subject, "node" | "types">, depth: number): void {
    for (const given of depth < MAX_DEPTH ? list(value).flat().filter(isObject) : []) {
      // Some plugins give a page and its product the same id, so nodes of different types are not
      // merged.
      const known = subjects.get(given["@id"]);
      const isOther =
        known?.types[0] &&
        given["@type"] &&
        !typesOf(given).some((type) => known.types.includes(type));
      const key = isOther ? given : (given["@id"] ?? given);
      const subject = subjects.get(key) ?? { ...place, node: {}, types: [] };
      Object.assign(subject.node, given);
      subject.types = typesOf(subject.node);
      if (place.parent?.types[0])
        Object.assign(subject, { parent: place.parent, property: place.property });
      subjects.set(key, subject);
      for (const property of SUBJECT_PROPERTIES)
        visit(given[property], { tag: place.tag, format, parent: subject, property }, depth + 1);
    }
  }
  for (const { data, tag } of blocks) visit(data, { tag, format }, 0);
  return [...subjects.values()];
}

function typesOf(node: Fields): string[] {
  return list(node["@type"]).flatMap((type) =>
    typeof type === "string" ? type.replace(/^(https?:\/\/schema\.org\/|schema:)/, "") : [],
  );
}
