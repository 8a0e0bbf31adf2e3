import type { Descriptor } from "../../model/config/seo-config.js";

/** What makes a tag the same as another. */
export interface Identity {
  /**
   * The tag's names, such as `<title>`, `description`, `og:image` or `link canonical`. A tag with
   * both `name` and `property` has two.
   */
  names: string[];
  /**
   * The group that it is replaced with: `og:image` for `og:image:width`, or `hreflang` for a
   * language link.
   */
  group?: string;
  /** It replaces a parent's tag that has one of these as its name, group or key. */
  replaces: string[];
  /** A page has it once. */
  isSingle: boolean;
}

/** A page's other tags and its headers are made to agree with these. */
export const PAGE_FACTS: readonly string[] = ["<title>", "description", "link canonical"];

/** The tag that holds what the image route draws. */
export const CARD = "masthead:card";

const SINGLE = [
  ...PAGE_FACTS,
  "<charset>",
  "viewport",
  "og:title",
  "og:description",
  "og:url",
  "og:type",
  "og:site_name",
  "og:locale",
  "twitter:card",
  "twitter:site",
  "twitter:creator",
  "twitter:title",
  "twitter:description",
  "twitter:image",
];

/** Tags that are followed by their details, such as `og:image:width`. */
const STRUCTURED = [
  "og:image",
  "og:video",
  "og:audio",
  "twitter:image",
  "twitter:player",
  "music:song",
  "music:album",
  "video:actor",
];

/** Links that their `rel` alone identifies. */
const LINKS_BY_REL = ["canonical", "manifest", "prev", "next"];

/**
 * Links that are identified by their language, type, media and sizes, as icons are. Any other link
 * is identified by its `href`.
 */
const LINKS_BY_VARIANT = ["alternate", "search"];

export function identify(tag: Descriptor): Identity {
  const ownNames = namesOf(tag);
  const [name = ""] = ownNames;
  const isSingle = SINGLE.includes(name);
  const group = groupOf(tag, name);
  if (tag.key == null) return { names: ownNames, group, replaces: ownNames, isSingle };

  const key = `key ${tag.key}`;
  const names = [...ownNames, key];
  // A `key` tells repeatable tags apart. It cannot give a page a second canonical.
  return { names, group, replaces: isSingle ? names : [key], isSingle: true };
}

function groupOf(tag: Descriptor, name: string): string | undefined {
  if (name.startsWith("link alternate") && (tag.hrefLang ?? tag.hreflang)) return "hreflang";
  return STRUCTURED.find((root) => name.startsWith(`${root}:`));
}

export function isReplaced({ names, group = "" }: Identity, by: ReadonlySet<string>): boolean {
  return by.has(group) || names.some((name) => by.has(name));
}

function namesOf(tag: Descriptor): string[] {
  const rel = words(tag.rel);
  if (rel) {
    if (LINKS_BY_REL.includes(rel)) return [`link ${rel}`];
    if (!LINKS_BY_VARIANT.includes(rel) && !rel.endsWith("icon"))
      return [`link ${rel} ${tag.href}`];
    return [words("link", rel, tag.hrefLang ?? tag.hreflang, tag.type, tag.media, tag.sizes)];
  }
  if ("title" in tag && !tag.tagName) return ["<title>"];
  if (tag.charSet ?? tag.charset) return ["<charset>"];

  const names = ["property", "name", "httpEquiv", "http-equiv", "itemProp"].flatMap((attribute) => {
    // `og:image:url` is the protocol's other spelling of `og:image`.
    const name = words(tag[attribute]).replace(/^(og:\w+):url$/, "$1");
    // A prefixed name, such as `twitter:title`, is written with either attribute.
    const kind = attribute === "name" || name.includes(":") ? "" : attribute.replace("-", "");
    return name ? words(kind, name, tag.media) : [];
  });
  return names.length > 0 ? names : [words("<other>", Object.entries(tag))];
}

function words(...parts: unknown[]): string {
  return parts.join(" ").trim().toLowerCase();
}
