import type { Fields } from "../../model/values.js";
import type { Element } from "./parse-html.js";

/** An item that is no other item's property, in the shape that JSON-LD would give it. */
export interface MicrodataItem {
  element: Element;
  data: Fields;
}

const VOCABULARY = /^https?:\/\/(www\.)?schema\.org\//i;
/**
 * Bounds the work for one page, since `itemref` lets a few elements expand into very many values.
 */
const MAX_VALUES = 20_000;
const MAX_DEPTH = 20;

/** The attribute that holds a property's value, for the elements whose text does not. */
const VALUE_ATTRIBUTES = new Map([
  ...["a", "area", "link"].map((name) => [name, "href"] as const),
  ...["audio", "embed", "iframe", "img", "source", "track", "video"].map(
    (name) => [name, "src"] as const,
  ),
  ["object", "data"],
  ["data", "value"],
  ["meter", "value"],
  ["time", "datetime"],
]);

function words(list: string | undefined): string[] {
  return list?.match(/\S+/g) ?? [];
}

function isItem({ attributes }: Element): boolean {
  return "itemscope" in attributes;
}

/**
 * A property's text. The standard reads `content` only on `<meta>`, but search engines read it on
 * any element.
 */
function plainValue({ name, attributes, text }: Element): string {
  const value = attributes.content ?? attributes[VALUE_ATTRIBUTES.get(name) ?? ""] ?? text;
  return value.replace(/\s+/g, " ").trim();
}

function isInsideItem({ parent }: Element): boolean {
  return !!parent && (isItem(parent) || isInsideItem(parent));
}

/** The schema.org items of a page. */
export function readMicrodata(elements: Element[]): MicrodataItem[] {
  const items = elements.filter(isItem);
  if (items.length === 0) return [];

  const children = new Map<Element | undefined, Element[]>();
  const byId = new Map<string | undefined, Element>();
  for (const element of elements) {
    const siblings = children.get(element.parent) ?? [];
    siblings.push(element);
    children.set(element.parent, siblings);
    if (!byId.has(element.attributes.id)) byId.set(element.attributes.id, element);
  }

  function propertiesOf(item: Element): Element[] {
    const referred = words(item.attributes.itemref).flatMap((id) => byId.get(id) ?? []);
    const reached = new Set([...(children.get(item) ?? []), ...referred]);
    for (const element of reached)
      if (!isItem(element)) for (const child of children.get(element) ?? []) reached.add(child);
    return [...reached].filter(({ attributes }) => attributes.itemprop);
  }

  const nested = new Set<Element>();
  let valuesRead = 0;

  function dataOf(item: Element, ancestors: Element[]): Fields {
    const values = new Map<string, unknown[]>();
    const path = [...ancestors, item];
    const isPastLimit = path.length > MAX_DEPTH || valuesRead > MAX_VALUES;
    for (const property of isPastLimit ? [] : propertiesOf(item)) {
      if (path.includes(property)) continue;
      valuesRead++;
      nested.add(property);
      const value = isItem(property) ? dataOf(property, path) : plainValue(property);
      for (const word of words(property.attributes.itemprop)) {
        const name = word.replace(VOCABULARY, "");
        const all = values.get(name) ?? [];
        all.push(value);
        values.set(name, all);
      }
    }
    // An item past the limits gets no type, so that no rule reports its unread properties as
    // missing.
    const types = isPastLimit ? [] : words(item.attributes.itemtype);
    return {
      ...Object.fromEntries(
        [...values].map(([name, all]) => [name, all.length > 1 ? all : all[0]]),
      ),
      "@id": item.attributes.itemid,
      "@type": types
        .filter((type) => VOCABULARY.test(type))
        .map((type) => type.replace(VOCABULARY, "").replace(/\/$/, "")),
    };
  }

  return items
    .filter((item) => !item.attributes.itemprop || !isInsideItem(item))
    .map((element) => ({ element, data: dataOf(element, []) }))
    .filter(({ element }) => !nested.has(element));
}
