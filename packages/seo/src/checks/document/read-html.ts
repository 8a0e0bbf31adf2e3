import { Parser } from "htmlparser2";

/** A `title`, `meta`, `link` or JSON-LD `script`. */
export interface Tag {
  /**
   * What it says: `title`, `json-ld`, a link's `rel` (`hreflang` for a language link), or a meta's
   * `property` or `name`. In lower case.
   */
  key: string;
  /** Its text, `href` or `content`. */
  value: string;
  attributes: Record<string, string>;
  inHead: boolean;
  /** It ends past the first 32 kB. */
  late: boolean;
}

export interface HtmlDocument {
  tags: Tag[];
  /** The `href` of each link that a crawler follows. */
  links: string[];
  base?: string;
}

const EARLY_BYTES = 32 * 1024;
/** Any other element ends the head, as it does in a browser, whatever the markup says. */
const HEAD_ELEMENTS = new Set([
  "html",
  "head",
  "title",
  "meta",
  "link",
  "base",
  "script",
  "style",
  "noscript",
  "template",
  "noframes",
  "basefont",
  "bgsound",
]);
/** What is inside these is not about the page. */
const INERT = new Set(["svg", "math", "template", "noscript"]);
const RAW_TEXT = new Set(["title", "script", "style", "noframes"]);

/** Reads HTML as a crawler does, with no scripts run. */
export function readHtml(html: string): HtmlDocument {
  const document: HtmlDocument = { tags: [], links: [] };
  const earlyEnd = new TextEncoder().encodeInto(html, new Uint8Array(EARLY_BYTES)).read;
  let inHead = true;
  let inert = 0;
  let inRawText = false;
  let open: Tag | undefined;

  function add(key: string, value: string, attributes: Tag["attributes"]): Tag {
    const tag = {
      key: key.trim().toLowerCase(),
      value: value.trim(),
      attributes,
      inHead,
      late: parser.endIndex >= earlyEnd,
    };
    document.tags.push(tag);
    return tag;
  }

  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      const { href, rel = "" } = attributes;
      if (!inert && !HEAD_ELEMENTS.has(name)) inHead = false;
      inRawText = RAW_TEXT.has(name);
      if (INERT.has(name)) inert++;
      if (inert) return;

      if (name === "title") open = add("title", "", attributes);
      else if (name === "script" && /^\s*application\/ld\+json/i.test(attributes.type ?? ""))
        open = add("json-ld", "", attributes);
      else if (name === "meta")
        add(attributes.property ?? attributes.name ?? "", attributes.content ?? "", attributes);
      else if (name === "link") add(linkKey(rel, attributes), href ?? "", attributes);
      else if (name === "base") document.base ??= href;
      else if ((name === "a" || name === "area") && href && !/\bnofollow\b/i.test(rel))
        document.links.push(href);
    },
    ontext(text) {
      if (open) open.value += text;
      else if (inHead && !inRawText && !inert && text.trim()) inHead = false;
    },
    onclosetag(name) {
      if (INERT.has(name)) inert--;
      if (open?.key === "title") open.value = open.value.replace(/\s+/g, " ").trim();
      open = undefined;
      inRawText = false;
    },
  });
  parser.end(html);
  return document;
}

function linkKey(rel: string, attributes: Tag["attributes"]): string {
  if (/\bcanonical\b/i.test(rel)) return "canonical";
  return /\balternate\b/i.test(rel) && "hreflang" in attributes && !attributes.type?.includes("xml")
    ? "hreflang"
    : `link ${rel}`;
}
