import type { Fields } from "../../model/values.js";
import type { HeadTag } from "./tags.js";

/**
 * The name of the tag that tells the browser which of the head's tags `<Seo>` wrote, and follows them.
 * An attribute on each would do too, but would hide `<title>` from tools that look for that very text.
 */
export const TAG_LIST = "masthead:tags";

/** That tag's content, as JSON. A number stands for so many ordinary tags, which the browser can read back. */
export type TagList = Array<number | HeadTag>;

/**
 * Whether a tag can be read back from the document: React 18 and 19 both leave it in the order it
 * was rendered, and its attributes map back to its props.
 */
export function isOrdinary({ type, props }: HeadTag): boolean {
  if (props.itemProp) return false;
  if (type === "link") return props.rel === "canonical" || props.rel === "alternate";
  if (type === "meta") return !!(props.name ?? props.property) && props.name !== "viewport";
  return type === "title";
}

/** The tags that `<Seo>` wrote, as the document has them. Nothing if their list is missing or damaged. */
export function readServedTags(): HeadTag[] | undefined {
  const listTag = document.head.querySelector<HTMLMetaElement>(`meta[name="${TAG_LIST}"]`);
  if (!listTag) return;
  try {
    const before = [...document.head.children];
    const ordinary = before.slice(0, before.indexOf(listTag)).map(tagOf).filter(isOrdinary);
    // The app's own tags come first, so ours are counted from the end.
    const tags = (JSON.parse(listTag.content) as TagList).reduceRight<HeadTag[]>(
      (later, item) => [...(typeof item === "number" ? ordinary.splice(-item) : [item]), ...later],
      [tagOf(listTag)],
    );
    const json = document.head.querySelector("script[data-seo]")?.textContent;
    return json ? [...tags, { type: "script", props: {}, json }] : tags;
  } catch {
    // A proxy has rewritten the list.
  }
}

const PROP_NAMES: Record<string, string> = { hreflang: "hrefLang", itemprop: "itemProp" };

function tagOf({ localName, attributes, textContent }: Element): HeadTag {
  const props: Fields = localName === "title" ? { children: textContent } : {};
  for (const { name, value } of attributes) props[PROP_NAMES[name] ?? name] = value;
  return { type: localName, props };
}

/**
 * Removes the canonical, alternates, Open Graph and JSON-LD. If the pipeline failed to load, they
 * would describe the served page after a navigation, and a browser's share button would use them.
 */
export function withoutPageTags(tags: HeadTag[]): HeadTag[] {
  return tags.filter(
    (tag) => !tag.json && !tag.props.property && !(tag.type === "link" && isOrdinary(tag)),
  );
}
