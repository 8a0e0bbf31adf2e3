import { readMicrodata, type MicrodataItem } from "./microdata.js";
import { parseHtml, type Element } from "./parse-html.js";
import type { Prose } from "./prose.js";

/** A `title`, `meta`, `link` or JSON-LD `script`. */
export interface Tag extends Element {
  /**
   * The kind of tag, in lower case: `title`, `json-ld`, a link's `rel` (`hreflang` for a language
   * link), or a meta's `property` or `name`. An element with two keys is listed as two tags.
   */
  key: string;
  /** Its text, `href` or `content`. */
  value: string;
  /** It ends past the first 32 kB. */
  late: boolean;
}

export interface Asset {
  kind: "stylesheet" | "script";
  href: string;
  element: Element;
}

export interface HtmlDocument {
  tags: Tag[];
  /** Each `a` and `area` with an `href`. */
  links: Element[];
  images: Element[];
  /** Each stylesheet, script and preloaded module that has a URL. */
  assets: Asset[];
  microdata: MicrodataItem[];
  prose: Prose;
  /** The ids and anchor names that a URL fragment can point to. */
  ids: Set<string>;
  root?: Element;
  head?: Element;
  base?: string;
  hasHeading: boolean;
  /** Where the head ends, if anything follows it. */
  bodyLine?: number;
}

const EARLY_BYTES = 32 * 1024;
const READ = new Set("html head title meta link script base a area img h1".split(" "));
const READ_ATTRIBUTES = new Set(["id", "itemscope", "itemprop"]);

/** Reads HTML as a browser does before it runs any script. Throws an UnreadableError past the parser's limits. */
export function readHtml(html: string): HtmlDocument {
  const { elements, prose, bodyLine } = parseHtml(
    html,
    (name, attributes) =>
      READ.has(name) || attributes.some((other) => READ_ATTRIBUTES.has(other.name)),
  );
  const earlyEnd = new TextEncoder().encodeInto(html, new Uint8Array(EARLY_BYTES)).read;
  const document: HtmlDocument = {
    tags: [],
    links: [],
    images: [],
    assets: [],
    microdata: readMicrodata(elements),
    prose,
    ids: new Set(),
    hasHeading: false,
    bodyLine,
  };

  for (const element of elements) {
    const { name, attributes } = element;
    for (const id of [attributes.id, name === "a" && attributes.name]) if (id) document.ids.add(id);
    if (name === "a" || name === "area") {
      if (attributes.href) document.links.push(element);
    } else if (name === "img") document.images.push(element);
    else if (name === "h1") document.hasHeading = true;
    else if (name === "html") document.root = element;
    else if (name === "head") document.head = element;
    else if (name === "base") document.base ??= attributes.href;
    else {
      const asset = assetOf(element);
      if (asset) document.assets.push(asset);
      const value = valueOf(element);
      const late = element.offset >= earlyEnd;
      for (const key of keysOf(element)) document.tags.push({ ...element, key, value, late });
    }
  }
  return document;
}

function assetOf(element: Element): Asset | undefined {
  const { name, attributes } = element;
  const href = attributes[name === "script" ? "src" : "href"]?.trim();
  if (!href) return;
  const rel = name === "link" ? (attributes.rel ?? "") : "";
  if (/\bstylesheet\b/i.test(rel)) return { kind: "stylesheet", href, element };
  // A browser does not fetch a script of another type.
  const isRun = name === "script" && /^(module|.*(java|ecma)script)?$/i.test(attributes.type ?? "");
  if (isRun || /\bmodulepreload\b/i.test(rel)) return { kind: "script", href, element };
}

function valueOf({ name, attributes, text }: Element): string {
  if (name === "title") return text.replace(/\s+/g, " ").trim();
  return (
    name === "script" ? text : (attributes[name === "meta" ? "content" : "href"] ?? "")
  ).trim();
}

function keysOf({ name, attributes }: Element): string[] {
  if (name === "title") return [name];
  if (name === "link") return [linkKey(attributes)];
  if (name === "script")
    return /^\s*application\/ld\+json/i.test(attributes.type ?? "") ? ["json-ld"] : [];
  if (name !== "meta") return [];

  const own = attributes.name?.trim().toLowerCase() ?? "";
  const equivalent = attributes["http-equiv"]?.trim().toLowerCase();
  return [
    ...new Set([
      // `<meta name="title">` is not the title, and `property="description"` not the description.
      /^(title|canonical|hreflang|json-ld)$/.test(own) ? `meta ${own}` : own,
      ...(attributes.property?.toLowerCase().match(/\S+:\S+/g) ?? []),
      equivalent ? `http-equiv ${equivalent}` : "",
    ]),
  ].filter(Boolean);
}

function linkKey(attributes: Element["attributes"]): string {
  const rel = (attributes.rel ?? "").toLowerCase().split(/\s+/);
  // Google ignores a canonical link that has any of these attributes.
  if (
    rel.includes("canonical") &&
    !["hreflang", "lang", "media", "type"].some((name) => name in attributes)
  )
    return "canonical";
  const isFeed = /xml|json/.test(attributes.type ?? "");
  const isForPrint = /^\s*(only\s+)?(print|speech|aural|braille)\b[^,]*$/i.test(
    attributes.media ?? "",
  );
  return rel.includes("alternate") && "hreflang" in attributes && !isFeed && !isForPrint
    ? "hreflang"
    : `link ${rel.join(" ")}`;
}
